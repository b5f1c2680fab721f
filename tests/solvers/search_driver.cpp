// Solves the questions on standard input, one size a line, without Python in the process.
// With an argument, each answer ends in a full stop. A size below `jump_to` then comes after the
// steps of its proof, and before whether those are complete.
#include <iostream>
#include <numeric>
#include <vector>

#include "solve.hpp"

int main(int arguments, char**) {
    wc2club::Request request;
    wc2club::Requirements& asked = request.requirements;
    wc2club::Techniques& use = request.techniques;
    for (wc2club::Vertex n; std::cin >> n >> request.threads;) {
        std::cin >> asked.paths >> asked.edges_too >> asked.degree >> asked.connectivity >>
            asked.cliques >> asked.vertex_triangles >> asked.edge_triangles >> asked.percent >>
            request.diameter >> use.eager;
        // At its `jump_at`th look at the clock, the search finds a made-up incumbent of `jump_to`.
        int jump_at, jump_to;
        std::cin >> use.heuristic >> use.specialization >> jump_at >> jump_to;
        const auto read_list = [](std::vector<wc2club::Vertex>& list) {
            int count;
            std::cin >> count;
            while (count-- > 0) std::cin >> list.emplace_back();
        };
        request.containing.clear();
        read_list(request.containing);
        std::vector<std::int64_t> offsets{0};
        std::vector<wc2club::Vertex> targets;
        for (int v = 0; v < n; ++v) {
            read_list(targets);
            offsets.push_back(std::ssize(targets));
        }
        wc2club::Incumbent incumbent(request.containing);
        request.poll_seconds = 0;
        request.poll = [&](int, int) {
            if (--jump_at != 0) return false;
            std::vector<wc2club::Vertex> club(jump_to);
            std::iota(club.begin(), club.end(), 0);
            incumbent.offer(club);
            return false;
        };
        const wc2club::Csr graph{n, offsets.data(), targets.data()};
        const int size = wc2club::solve(graph, request, incumbent).club.size();
        if (arguments == 1) {
            std::cout << size << ' ' << (jump_at <= 0) << '\n';
            continue;
        }
        wc2club::Request second = request;
        second.mode = wc2club::Mode::prove;
        second.floor = size;
        second.write_proof = [](std::string_view steps) { std::cout << steps; };
        wc2club::Incumbent none(request.containing);
        const bool is_complete = size < jump_to && wc2club::solve(graph, second, none).is_complete;
        std::cout << size << ' ' << is_complete << "\n.\n";
    }
}
