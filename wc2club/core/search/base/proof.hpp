// Writes the steps of a certificate, which docs/proofs.md defines.
#pragma once

#include <charconv>
#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

namespace wc2club {

// The rule "compatible neighbours" runs for vertices with fewer than this many times the minimum
// degree. This is part of proof format 1, not a tuning value: the checker repeats the rule with the
// same factor, and would reject a proof that relied on a larger one.
inline constexpr int kFewNeighborsFactor = 4;

// A buffer of steps. The search writes only what the checker cannot work out by counting, such as
// `branch 17`. Vertices are indices of the input graph.
class Proof {
  public:
    using Sink = std::function<void(std::string_view)>;

    explicit Proof(Sink sink) : sink_(std::move(sink)) {}

    // Starts a step. Any text before it may go to the sink.
    Proof& step(std::string_view word) {
        if (text_.size() >= kBufferBytes) flush();
        start_ = text_.size();
        return line(word);
    }
    // Starts a further line of the current step.
    Proof& line(std::string_view word) {
        is_dropping_ = word == "drop";
        (text_ += word) += '\n';
        return *this;
    }
    Proof& operator<<(std::int64_t number) {
        char digits[20];
        text_.back() = ' ';
        const char* const end = std::to_chars(digits, digits + sizeof digits, number).ptr;
        text_.append(digits, end - digits) += '\n';
        return *this;
    }
    // Withdraws the current step, which has turned out to delete nothing.
    void take_back() { text_.resize(start_); }

    void drop(int v) {
        (is_dropping_ && text_.size() - start_ < kDropLineBytes ? *this : step("drop")) << v;
    }

    void flush() {
        sink_(text_);
        text_.clear();
    }

  private:
    static constexpr std::size_t kBufferBytes = 1 << 18, kDropLineBytes = 1000;

    Sink sink_;
    std::string text_;
    std::size_t start_ = 0;
    bool is_dropping_ = false;
};

}  // namespace wc2club
