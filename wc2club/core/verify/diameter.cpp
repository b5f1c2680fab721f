// Finds a pair that is more than s steps apart. Most pairs are joined through a hub, a vertex of
// high degree. A breadth-first search starts only from the vertices that this leaves in doubt.
#include <array>
#include <map>

#include "checks.hpp"

namespace wc2club::verify {
namespace {

constexpr int kHubs = 3;  // each further one multiplies the groups below
// Vertices are grouped by their distances from the hubs, up to this many steps, so groups are few.
constexpr int kFar = 7;
using Distances = std::array<std::int64_t, kHubs>;

// The distance of each vertex from each of the largest hubs. Any above s is given as s + 1.
std::vector<Distances> distances_from_hubs(const Club& club, int s) {
    Distances beyond;
    beyond.fill(s + std::int64_t{1});
    std::vector<Distances> distances(club.n(), beyond);
    for (int hub = 0; hub < std::min(kHubs, club.n()); ++hub) {
        std::vector<int> queue{hub};
        distances[hub][hub] = 0;
        for (std::size_t i = 0; i < queue.size(); ++i) {
            const std::int64_t next = distances[queue[i]][hub] + 1;
            club.spend(club.degree(queue[i]));
            for (const int w : club.neighbours(queue[i])) {
                if (distances[w][hub] <= next) continue;
                distances[w][hub] = next;
                queue.push_back(w);
            }
        }
    }
    return distances;
}

// At least one vertex of each pair that no hub joins within s steps.
std::vector<int> in_doubt(const Club& club, int s) {
    struct Group {
        Distances most{};
        std::vector<int> members;
    };
    std::map<Distances, Group> groups;
    const std::vector<Distances> distances = distances_from_hubs(club, s);
    for (int v = 0; v < club.n(); ++v) {
        Distances key = distances[v];
        for (auto& distance : key) distance = std::min<std::int64_t>(distance, kFar);
        Group& group = groups[key];
        group.members.push_back(v);
        for (int h = 0; h < kHubs; ++h) group.most[h] = std::max(group.most[h], distances[v][h]);
    }
    const auto are_joined = [&](const Group& a, const Group& b) {
        for (int h = 0; h < kHubs; ++h) {
            if (a.most[h] + b.most[h] <= s) return true;
        }
        return false;
    };
    std::vector<int> doubtful;
    for (const auto& entry : groups) {
        const Group& group = entry.second;
        // Of two groups that are not joined, the smaller one is enough.
        const auto is_larger_and_far = [&](const auto& other_entry) {
            const Group& other = other_entry.second;
            return other.members.size() >= group.members.size() && !are_joined(group, other);
        };
        if (std::ranges::any_of(groups, is_larger_and_far))
            doubtful.insert(doubtful.end(), group.members.begin(), group.members.end());
    }
    return doubtful;
}

constexpr std::size_t kSourceWords = 4;  // 256 searches share each pass over the edges
using Sources = std::array<Word, kSourceWords>;

// Each vertex collects the sources within one more step per round, a bit for each.
std::optional<Pair> search_from(const Club& club, std::span<const int> sources, int s) {
    std::vector<Sources> reach(club.n()), last;
    Sources all{};
    for (int i = 0; i < std::ssize(sources); ++i) {
        all[i / 64] |= reach[sources[i]][i / 64] = bit(i);
    }
    for (int round = 0; round < s && reach != last; ++round) {
        last = reach;
        for (int v = 0; v < club.n(); ++v) {
            Sources own = last[v];
            if (own == all) continue;
            club.spend(club.degree(v));
            for (const int w : club.neighbours(v)) {
                for (std::size_t i = 0; i < kSourceWords; ++i) own[i] |= last[w][i];
            }
            reach[v] = own;
        }
    }
    for (int v = 0; v < club.n(); ++v) {
        for (std::size_t i = 0; i < kSourceWords; ++i) {
            if (const Word missing = all[i] ^ reach[v][i]) {
                return Pair{v, sources[64 * i + std::countr_zero(missing)]};
            }
        }
    }
    return std::nullopt;
}

}  // namespace

std::optional<Pair> find_far_pair(const Club& club, int s) {
    const std::vector<int> doubtful = in_doubt(club, s);
    for (std::span<const int> rest = doubtful; !rest.empty();) {
        const auto sources = rest.first(std::min(rest.size(), 64 * kSourceWords));
        if (const auto pair = search_from(club, sources, s)) return pair;
        rest = rest.subspan(sources.size());
    }
    return std::nullopt;
}

}  // namespace wc2club::verify
