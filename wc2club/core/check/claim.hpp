// Reads what a certificate claims, from its first six lines:
//
//     wc2club-proof 1
//     76d557e7...
//     robust 2 2
//     containing 0
//     club 0 1 2 3 7 13
//     bound 6
//
// wc2club/verify/proof.py checks the checksum and the club. checker.hpp checks the bound.
#pragma once

#include "demands.hpp"
#include "reader.hpp"

struct Claim {
    std::string checksum;  // of the graph
    Question question;
    std::vector<Number> containing;  // the required vertices
    std::vector<Number> club;
    Number bound = 0;  // no club with the required vertices is larger
};

inline void require_in_head(bool holds) {
    require(holds, "this line of the head is missing or malformed");
}

// Reads a line such as `bound 6`.
inline Number read_named_number(Reader& reader, const char* word) {
    reader.next_line();
    require_in_head(reader.word() == word && reader.numbers().size() == 1);
    return reader.number(0);
}

// Reads a line such as `club 0 1 2`.
inline std::vector<Number> read_named_list(Reader& reader, const char* word) {
    reader.next_line();
    require_in_head(reader.word() == word);
    return {reader.numbers().begin(), reader.numbers().end()};
}

inline std::string read_checksum(Reader& reader) {
    reader.next_line();
    require_in_head(reader.numbers().empty());
    return reader.word();
}

inline Question read_question(Reader& reader) {
    reader.next_line();
    require_in_head(reader.numbers().size() == 2);
    const Question question{.model = reader.word(), .t = reader.number(0), .s = reader.number(1)};
    require_known(question);
    return question;
}

inline Claim read_claim(Reader& reader) {
    const Number format = read_named_number(reader, "wc2club-proof");
    require(format == kFormat, "its format is not 1, and may need a later release");
    Claim claim;
    claim.checksum = read_checksum(reader);
    claim.question = read_question(reader);
    claim.containing = read_named_list(reader, "containing");
    claim.club = read_named_list(reader, "club");
    claim.bound = read_named_number(reader, "bound");
    return claim;
}
