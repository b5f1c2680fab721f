// Splits a certificate into lines, each a word and whole numbers.
#pragma once

#include "base.hpp"

class Reader {
  public:
    // `more` gives the next piece of the file, and an empty one at its end.
    explicit Reader(std::function<std::string()> more) : more_(std::move(more)) {}

    // The line in hand. The word is empty at the end of the file.
    Number line = 0;
    std::string word;
    std::vector<Number> numbers;

    void advance() {
        ++line, word.clear(), numbers.clear();
        int c = get();
        if (c < 0) return;
        for (; c > ' ' && c <= '~' && word.size() < 80; c = get()) word += char(c);
        while (c == ' ') {
            Number value = 0;
            int digits = 0;
            for (c = get(); c >= '0' && c <= '9' && digits < 18; c = get(), ++digits)
                value = 10 * value + (c - '0');
            if (digits) numbers.push_back(value);
        }
        if (c == '\r') c = get();
        const bool is_ended = c == '\n' || c < 0;
        require(is_ended && !word.empty(), "this is not a word and numbers of up to 18 digits");
    }

    Number at(std::size_t i) const {
        require(i < numbers.size(), "a number is missing");
        return numbers[i];
    }

  private:
    int get() {
        if (next_ == piece_.size()) piece_ = more_(), next_ = 0;
        return piece_.empty() ? -1 : static_cast<unsigned char>(piece_[next_++]);
    }

    std::function<std::string()> more_;
    std::string piece_;
    std::size_t next_ = 0;
};
