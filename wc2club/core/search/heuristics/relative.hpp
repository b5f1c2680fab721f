// A local search for relative clubs. It grows a set from one vertex, and swaps members until no
// pair lacks a path. Unlike the other heuristics, it is not tied to one range of sizes.
#pragma once

#include <algorithm>
#include <limits>
#include <random>
#include <vector>

#include "runtime/context.hpp"

namespace wc2club {

class RelativeSearch {
  public:
    RelativeSearch(Context& context, const Csr& graph, int percent)
        : context_(context),
          graph_(graph),
          percent_(percent),
          links_(graph.n),
          free_from_(graph.n),
          random_(context.meter.work()) {}

    // Starts from random vertices until the budget is spent. A better club renews the budget.
    void run(std::int64_t budget) {
        end_ = context_.meter.work() + budget;
        while (graph_.arcs() > 0 && may_go_on()) {
            add(graph_.targets[random_() % graph_.arcs()]);
            while (reach(std::max(context_.incumbent.size() + 1, 2)) || reach(next_easier_size())) {
                std::vector<Vertex> club = members_;
                for (Vertex& v : club) v = graph_.label(v);
                context_.incumbent.offer(std::move(club));
                end_ = context_.meter.work() + budget;
            }
            while (size() > 0) remove(size() - 1);
        }
    }

  private:
    using Row = std::vector<std::int16_t>;     // an entry for each member
    static constexpr int kMostMembers = 2000;  // a swap costs the square of this
    static constexpr int kMember = std::numeric_limits<int>::max();

    int size() const { return static_cast<int>(members_.size()); }
    int needed(int size) const { return Rule::relative_paths(percent_, size); }
    bool may_go_on() const {
        return context_.meter.work() < end_ && context_.incumbent.size() < kMostMembers;
    }

    // A club may exist where a smaller one does not: at t = 90, 20 and 21 members need 18 paths.
    int next_easier_size() const {
        int size = context_.incumbent.size() + 2;
        const int most = 2 * size;
        while (size < most && needed(size) > needed(size - 1)) ++size;
        return size;
    }

    // True if the members have become a club of this size.
    bool reach(int goal) {
        constexpr int kPatience = 20;  // swaps without a new lowest shortage
        constexpr int kTenure = 5;     // swaps, at least, before a vertex may return
        while (size() < goal) {
            if (!may_go_on() || !add_best()) return false;
        }
        std::int64_t lowest = std::numeric_limits<std::int64_t>::max();
        for (int idle = 0; idle < kPatience && may_go_on(); ++idle) {
            const std::int64_t total = count_shortages(needed(size()));
            if (total == 0) return true;
            if (total < lowest) lowest = total, idle = 0;
            // The newest member stays.
            const int worst =
                std::max_element(shortages_.begin(), shortages_.end() - 1) - shortages_.begin();
            const Vertex leaving = members_[worst];
            remove(worst);
            free_from_[leaving] = ++swaps_ + kTenure + random_() % kTenure;
            if (!add_best()) return false;
        }
        return false;
    }

    // Counts the paths that each member's pairs lack, and returns the sum.
    std::int64_t count_shortages(int paths) {
        std::int64_t total = 0;
        shortages_.clear();
        for (int i = 0; i < size(); ++i) {
            int lacking = -std::max(paths - paths_[i][i], 0);
            for (int has : paths_[i]) lacking += std::max(paths - has, 0);
            shortages_.push_back(lacking);
            total += lacking;
        }
        charge_matrix();
        return total;
    }

    // Of the few vertices with the most neighbours in the set, adds the one that lacks the least.
    bool add_best() {
        constexpr int kCandidates = 6;
        candidates_.clear();
        int least = 1;
        for (Vertex v : near_) {
            if (links_[v] < least || free_from_[v] > swaps_) continue;
            const auto is_before = [&](Vertex a, Vertex b) { return links_[a] > links_[b]; };
            candidates_.insert(std::ranges::upper_bound(candidates_, v, is_before), v);
            if (std::ssize(candidates_) <= kCandidates) continue;
            candidates_.pop_back();
            least = links_[candidates_.back()] + 1;
        }
        context_.meter.charge(4 * std::ssize(near_) + 100);
        if (candidates_.empty()) return false;
        const int paths = needed(size() + 1);
        const auto shortage = [&](Vertex v) {
            compare(v);
            int lacking = 0;
            for (int has : new_paths_) lacking += std::max(paths - has, 0);
            return lacking;
        };
        shortages_.clear();
        for (Vertex v : candidates_) shortages_.push_back(shortage(v));
        add(candidates_[std::ranges::min_element(shortages_) - shortages_.begin()]);
        return true;
    }

    // Finds v's edges and paths to the members.
    void compare(Vertex v) {
        new_edges_.clear();
        for (Vertex w : members_) new_edges_.push_back(graph_.has_edge(v, w));
        new_paths_ = new_edges_;
        for (int i = 0; i < size(); ++i) {
            if (new_edges_[i]) add_row(new_paths_, edges_[i], 1);
        }
        context_.meter.charge(8 * kSearchCost * size());
        charge_matrix();
    }

    void add(Vertex v) {
        compare(v);
        for (int i = 0; i < size(); ++i) {
            if (new_edges_[i]) add_row(paths_[i], new_edges_, 1);
            edges_[i].push_back(new_edges_[i]);
            paths_[i].push_back(new_paths_[i]);
        }
        edges_.emplace_back(new_edges_).push_back(0);
        paths_.emplace_back(new_paths_).push_back(0);
        members_.push_back(v);
        free_from_[v] = kMember;
        for (Vertex w : graph_.neighbors(v)) {
            if (links_[w]++ == 0) near_.push_back(w);
        }
        context_.meter.charge(4 * graph_.degree(v));
    }

    void remove(int place) {
        const Vertex v = members_[place];
        for (int i = 0; i < size(); ++i) {
            if (edges_[place][i]) add_row(paths_[i], edges_[place], -1);
        }
        for (std::vector<Row>* matrix : {&edges_, &paths_}) {
            matrix->erase(matrix->begin() + place);
            for (Row& row : *matrix) row.erase(row.begin() + place);
        }
        members_.erase(members_.begin() + place);
        free_from_[v] = 0;
        for (Vertex w : graph_.neighbors(v)) --links_[w];
        std::erase_if(near_, [&](Vertex w) { return links_[w] == 0; });
        context_.meter.charge(4 * graph_.degree(v) + 4 * std::ssize(near_));
        charge_matrix();
    }

    static void add_row(Row& sum, const Row& row, std::int16_t sign) {
        for (std::size_t i = 0; i < row.size(); ++i) sum[i] += sign * row[i];
    }
    void charge_matrix() { context_.meter.charge(size() * (size() / 4 + 32)); }

    Context& context_;
    const Csr& graph_;
    const int percent_;
    std::vector<Vertex> members_;
    std::vector<Row> edges_, paths_;  // the diagonal of `paths_` means nothing
    Row new_edges_, new_paths_;
    std::vector<int> links_;      // each vertex's neighbours among the members
    std::vector<Vertex> near_;    // the vertices that have one
    std::vector<int> free_from_;  // the swap from which a vertex may join
    std::vector<Vertex> candidates_;
    std::vector<int> shortages_;
    int swaps_ = 0;
    std::int64_t end_ = 0;
    std::minstd_rand random_;
};

}  // namespace wc2club
