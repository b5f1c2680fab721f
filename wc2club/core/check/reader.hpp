// Reads a certificate line by line. Each line is a word and whole numbers, as in `apart 3 7 12`.
#pragma once

#include <span>
#include <string>
#include <utility>

#include "format.hpp"

class Reader {
  public:
    // `next_piece` gives the next piece of the file, and an empty one at its end. The graph's
    // number of vertices limits the length of a line.
    Reader(std::function<std::string()> next_piece, Number vertex_count)
        : next_piece_(std::move(next_piece)), max_blanks_(max_blanks_in_line(vertex_count)) {}

    // The number of the current line, from 1.
    Number line() const { return line_; }
    // Its word, which is empty at the end of the file.
    const std::string& word() const { return word_; }
    std::span<const Number> numbers() const { return numbers_; }

    Number number(std::size_t index) const {
        require(index < numbers_.size(), "a number is missing");
        return numbers_[index];
    }

    void next_line() {
        ++line_;
        word_.clear();
        numbers_.clear();
        next_character();
        if (character_ == kEndOfFile) {
            return;
        }
        read_word();
        read_numbers();
        if (character_ == '\r') {
            next_character();
        }
        const bool is_at_line_end = character_ == '\n' || character_ == kEndOfFile;
        require(is_at_line_end && !word_.empty(),
                "this is not a word and numbers of up to 18 digits");
    }

    // The same where the proof is not finished, so that the file must go on.
    void next_step() {
        next_line();
        require(!word_.empty(), "the file ends before the proof does");
    }

  private:
    static constexpr int kEndOfFile = -1;

    void read_word() {
        while (character_ > ' ' && character_ <= '~' && word_.size() < kMaxWordLength) {
            word_ += static_cast<char>(character_);
            next_character();
        }
    }

    void read_numbers() {
        for (Number blanks = 1; character_ == ' '; ++blanks) {
            require(blanks <= max_blanks_, "the line is too long for this graph");
            next_character();
            if (is_at_digit()) {
                numbers_.push_back(read_number());
            }
        }
    }

    Number read_number() {
        Number value = 0;
        for (int digits = 0; digits < kMaxDigits && is_at_digit(); ++digits) {
            value = 10 * value + (character_ - '0');
            next_character();
        }
        return value;
    }

    bool is_at_digit() const { return character_ >= '0' && character_ <= '9'; }

    void next_character() {
        if (position_ == piece_.size() && !fetch_piece()) {
            character_ = kEndOfFile;
            return;
        }
        character_ = static_cast<unsigned char>(piece_[position_]);
        ++position_;
    }

    // False at the end of the file.
    bool fetch_piece() {
        piece_ = next_piece_();
        position_ = 0;
        return !piece_.empty();
    }

    std::function<std::string()> next_piece_;
    const Number max_blanks_;
    std::string piece_;
    std::size_t position_ = 0;    // of the next character in `piece_`
    int character_ = kEndOfFile;  // the one that was read last

    Number line_ = 0;
    std::string word_;
    std::vector<Number> numbers_;
};
