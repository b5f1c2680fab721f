// Pairs that no path of length at most s joins.
#include <array>
#include <map>

#include "checks.hpp"

namespace wc2club::verify {
namespace {

constexpr int kHubs = 3;
// Distances from this one on are not told apart, which keeps the kinds of vertices few.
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

// At least one vertex of each pair that no hub joins in time.
std::vector<int> in_doubt(const Club& club, int s) {
    struct Kind {
        Distances most{};
        std::vector<int> members;
    };
    std::map<Distances, Kind> kinds;
    const std::vector<Distances> distances = distances_from_hubs(club, s);
    for (int v = 0; v < club.n(); ++v) {
        Distances key = distances[v];
        for (auto& distance : key) distance = std::min<std::int64_t>(distance, kFar);
        Kind& kind = kinds[key];
        kind.members.push_back(v);
        for (int h = 0; h < kHubs; ++h) kind.most[h] = std::max(kind.most[h], distances[v][h]);
    }
    const auto are_joined = [&](const Kind& a, const Kind& b) {
        for (int h = 0; h < kHubs; ++h) {
            if (a.most[h] + b.most[h] <= s) return true;
        }
        return false;
    };
    std::vector<int> doubtful;
    for (const auto& entry : kinds) {
        const Kind& kind = entry.second;
        // Of two kinds that are not joined, the smaller one is enough.
        if (std::ranges::any_of(kinds, [&](const auto& other) {
                return other.second.members.size() >= kind.members.size() &&
                       !are_joined(kind, other.second);
            })) {
            doubtful.insert(doubtful.end(), kind.members.begin(), kind.members.end());
        }
    }
    return doubtful;
}

constexpr std::size_t kSourceWords = 4;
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
