// Few sets that cover all elements: reduction rules, and a local search that weights the elements.
#pragma once

#include <numeric>

#include "base.hpp"

namespace wc2club::partition {

// Ascending lists: the elements of each set, or the sets of each element.
using Lists = std::vector<Vertices>;

class SetCover {
  public:
    // Every element below `elements` that is in some set is to be covered.
    SetCover(Lists sets, int elements, Meter& meter, Random& random)
        : meter_(meter), random_(random), elements_of_(std::move(sets)) {
        reduce(elements);
        score_.resize(elements_of_.size());
        age_.resize(elements_of_.size());
        may_enter_.resize(elements_of_.size(), true);
        weight_.resize(elements, 1);
        times_.resize(elements);
        owners_.resize(elements);
        place_.resize(elements);
        for (int element = 0; element < elements; ++element) {
            if (!sets_of_[element].empty()) uncover(element);
        }
        while (!uncovered_.empty()) add_for(random_.pick(uncovered_));
        best_ = chosen();
    }

    // The smallest cover so far.
    const Vertices& best() const { return best_; }

    // The present choice. After a step it is one set short of `best`, and covers nearly all.
    Vertices chosen() const {
        Vertices all = forced_;
        all.insert(all.end(), chosen_.begin(), chosen_.end());
        return all;
    }

    // Whether the rules have left no choice, so that `best` is a smallest cover.
    bool is_solved() const { return best_.size() <= forced_.size() + 1; }

    // Swaps the least useful set for one that covers a random uncovered element. Elements that
    // stay uncovered gain weight, and so draw the search to them.
    void step() {
        if (uncovered_.empty()) {
            if (forced_.size() + chosen_.size() < best_.size()) best_ = chosen();
            meter_.spend(best_.size() / 8);
            remove_least_useful();
            return;
        }
        if (chosen_.empty()) return;
        remove_least_useful();
        add_for(random_.pick(uncovered_));
        for (const int element : uncovered_) {
            ++weight_[element];
            for (const int set : sets_of_[element]) ++score_[set];
            meter_.spend(sets_of_[element].size());
        }
    }

  private:
    // Of more chosen sets than this, so many random ones compete for removal.
    static constexpr int kDrawn = 64;

    Lists transposed(const Lists& lists, std::size_t size) {
        Lists turned(size);
        for (int i = 0; i < std::ssize(lists); ++i) {
            for (const int item : lists[i]) turned[item].push_back(i);
            meter_.spend(1 + 4 * lists[i].size());
        }
        return turned;
    }

    // Calls `found` with the pairs of lists where the second holds the first, until it empties
    // the first. Only those that hold the first one's rarest item need a look.
    template <class Found>
    void for_supersets(Lists& lists, const Lists& turned, Found found) {
        for (int small = 0; small < std::ssize(lists); ++small) {
            if (lists[small].empty()) continue;
            const auto uses = [&](int item) { return turned[item].size(); };
            for (const int large : turned[std::ranges::min(lists[small], {}, uses)]) {
                if (lists[small].empty()) break;
                if (large == small || lists[large].size() < lists[small].size()) continue;
                const auto lacking = std::ranges::find_if_not(lists[small], [&](int item) {
                    return std::ranges::binary_search(lists[large], item);
                });
                meter_.spend(8 * (1 + (lacking - lists[small].begin())));
                if (lacking == lists[small].end()) found(small, large);
            }
        }
    }

    // An element in one set forces that set. A set within another is needless. And an element is
    // covered for free if all the sets of another element hold it.
    void reduce(int elements) {
        const std::size_t sets = elements_of_.size();
        for (bool goes_on = true; goes_on;) {
            goes_on = false;
            sets_of_ = transposed(elements_of_, elements);
            for (const Vertices& only : sets_of_) {
                if (only.size() != 1) continue;
                forced_.push_back(only[0]);
                for (const int element : elements_of_[forced_.back()]) sets_of_[element] = {};
            }
            for_supersets(sets_of_, elements_of_, [&](int, int large) { sets_of_[large] = {}; });
            elements_of_ = transposed(sets_of_, sets);
            for_supersets(elements_of_, sets_of_, [&](int small, int) {
                elements_of_[small] = {};
                goes_on = true;
            });
        }
    }

    void uncover(int element) {
        place_[element] = static_cast<int>(uncovered_.size());
        uncovered_.push_back(element);
        for (const int set : sets_of_[element]) {
            score_[set] += weight_[element];
            may_enter_[set] = true;
        }
        meter_.spend(sets_of_[element].size());
    }

    void add_for(int wanted) {
        const auto rank = [&](int set) {
            return std::tuple(may_enter_[set], score_[set], -age_[set]);
        };
        const int set = last_added_ = std::ranges::max(sets_of_[wanted], {}, rank);
        const std::int64_t gain = score_[set];
        for (const int element : elements_of_[set]) {
            if (times_[element] == 0) {
                place_[uncovered_.back()] = place_[element];
                uncovered_[place_[element]] = uncovered_.back();
                uncovered_.pop_back();
                for (const int other : sets_of_[element]) score_[other] -= weight_[element];
                meter_.spend(sets_of_[element].size());
            } else if (times_[element] == 1) {
                score_[owners_[element]] -= weight_[element];
            }
            ++times_[element];
            owners_[element] ^= set;
        }
        score_[set] = gain;
        age_[set] = ++clock_;
        chosen_.push_back(set);
        meter_.spend(2 * (elements_of_[set].size() + sets_of_[wanted].size()));
    }

    void remove_least_useful() {
        const auto rank = [&](int i) {
            const int set = chosen_[i];
            return std::tuple(score_[set] > 0 && set == last_added_, score_[set], age_[set]);
        };
        const int size = static_cast<int>(chosen_.size());
        int best = random_.below(size);
        for (int i = 0; i < std::min(size, kDrawn); ++i) {
            const int other = size > kDrawn ? random_.below(size) : i;
            if (rank(other) < rank(best)) best = other;
        }
        const int set = std::exchange(chosen_[best], chosen_.back());
        chosen_.pop_back();
        score_[set] = 0;
        for (const int element : elements_of_[set]) {
            owners_[element] ^= set;
            if (--times_[element] == 0) uncover(element);
            if (times_[element] == 1) score_[owners_[element]] += weight_[element];
        }
        age_[set] = ++clock_;
        may_enter_[set] = false;
        meter_.spend(2 * (elements_of_[set].size() + std::min(size, kDrawn)));
    }

    Meter& meter_;
    Random& random_;
    Lists elements_of_, sets_of_;
    Vertices forced_, chosen_, best_;
    // For each set: the weight that its removal would uncover, or that adding it would cover; when
    // it last moved; and whether an element of it was uncovered since it left.
    std::vector<std::int64_t> score_, age_;
    std::vector<char> may_enter_;
    std::int64_t clock_ = 0;
    int last_added_ = -1;
    // For each element: its weight; the number of its chosen sets; and their exclusive or, which
    // is the set if there is only one.
    std::vector<std::int64_t> weight_;
    std::vector<int> times_, owners_;
    Vertices uncovered_, place_;
};

}  // namespace wc2club::partition
