// Writes the steps of a certificate, which docs/proofs.md defines.
#pragma once

#include <charconv>
#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

namespace wc2club {

// The search tells it what a checker could not work out by counting. Vertices are input indices.
class Proof {
  public:
    using Sink = std::function<void(std::string_view)>;

    explicit Proof(Sink sink) : sink_(std::move(sink)) {}

    // Starts a step. Any text before it may go to the sink.
    Proof& step(std::string_view word) {
        if (text_.size() >= kPiece) flush();
        start_ = text_.size();
        return line(word);
    }
    // Starts a further line of the step in hand.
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
    // For a step that has turned out to be of no use.
    void take_back() { text_.resize(start_); }

    void drop(int v) {
        (is_dropping_ && text_.size() - start_ < kLine ? *this : step("drop")) << v;
    }

    void flush() {
        sink_(text_);
        text_.clear();
    }

  private:
    static constexpr std::size_t kPiece = 1 << 18, kLine = 1000;  // bytes

    Sink sink_;
    std::string text_;
    std::size_t start_ = 0;
    bool is_dropping_ = false;
};

}  // namespace wc2club
