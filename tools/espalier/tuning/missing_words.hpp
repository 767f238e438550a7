// Which words of a labelled utterance make an example of speech that the grammar lacks.
//
// Take "latte" out of a grammar, and a speaker who orders one should get no action. That holds only
// for a word that the meaning rests on, and only if the grammar has no other way to say it.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "espalier/parser.hpp"

namespace espalier::cli {

/// Nothing if the sentence would lead to no action.
using MeaningOf = std::function<std::optional<std::string>(const Sentence&)>;

/// The grammar's words that the meaning quotes, or that lie under a tag on a part of the sentence.
/// If there are none, all of the grammar's words in it. Sorted, and each once.
std::vector<std::string> words_of_meaning(const Sentence& sentence, const MeaningOf& meaning_of);

/// Whether the sentence keeps its meaning with the word left out, or with one of the `others` in
/// its place. The options must ask for an exact parse, in a grammar without the word.
bool has_stand_in(Parser& parser, ParseOptions options, const Sentence& sentence,
                  const std::string& word, const std::vector<std::string>& others,
                  const MeaningOf& meaning_of);

}  // namespace espalier::cli
