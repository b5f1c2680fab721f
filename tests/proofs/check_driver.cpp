// Checks the certificates on standard input, each after its graph and its length, without Python.
#include <iostream>

#include "checker.hpp"

int main() {
    for (int n; std::cin >> n;) {
        std::vector<std::int64_t> starts(n + 1);
        for (auto& start : starts) std::cin >> start;
        VertexList ends(starts.back());
        for (int& end : ends) std::cin >> end;
        std::size_t length, next = 0;
        std::cin >> length;
        std::string text(length, 0);
        std::cin.ignore().read(text.data(), length);
        // Small pieces put the end of one within every kind of word.
        const auto next_piece = [&] {
            return text.substr(std::exchange(next, std::min(next + 7, length)), 7);
        };
        Reader reader(next_piece, n);
        const MemoryLimit limit = [](Number) { return 1 << 30; };
        Checker checker({n, starts.data(), ends.data()}, reader, [] {}, MemoryBudget(limit));
        try {
            checker.check(read_claim(reader));
            std::cout << "1\n";
        } catch (const Rejected&) {
            std::cout << "0\n";
        }
    }
}
