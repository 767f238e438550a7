#include "tuning/threshold_table.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "output.hpp"

namespace espalier::cli {

double percentage(std::uint64_t part, std::uint64_t whole) {
  return whole == 0 ? 0 : 100 * static_cast<double>(part) / static_cast<double>(whole);
}

ThresholdTable::ThresholdTable(const Marks& marks, const MissingMarks& missing,
                               const WrongLimit& limit)
    : limit_(limit), candidates_(missing.candidates), tried_(missing.tried) {
  std::vector<Answer> answers = marks.answers;
  answers.insert(answers.end(), missing.answers.begin(), missing.answers.end());
  chosen_ = choose_threshold(answers, limit);
  rows_.push_back(chosen_);
  for (const double usual : {0.3, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 0.99}) {
    if (usual != chosen_.reliability) rows_.push_back(apply_threshold(answers, usual));
  }
  std::ranges::sort(rows_, {}, &Threshold::reliability);
}

std::string ThresholdTable::about_missing() const {
  const std::string origin =
      fmt::format("{} of {} words in the references that carry a meaning", tried_, candidates_);
  if (limit_.missing_examples == 0)
    return fmt::format("Taking out {} gave no missing-word example.\n", origin);
  return fmt::format(
      "Taking out {} gave {}.\nThe choice assumes that {:g}% of speech asks for something that "
      "the grammar lacks.\n",
      origin, counted(limit_.missing_examples, "missing-word example"), 100 * limit_.missing_share);
}

std::string ThresholdTable::as_text() const {
  const auto share = [](std::uint64_t part, std::uint64_t whole) {
    return whole == 0 ? "-" : fmt::format("{:.1f}%", percentage(part, whole));
  };
  constexpr std::string_view kRow = "{:<9}  {:>6}  {:>6}  {:>16}{}\n";
  std::string text = fmt::format(kRow, "threshold", "right", "wrong", "missing accepted", "");
  for (const Threshold& row : rows_) {
    text += fmt::format(kRow, row.reliability, share(row.right, limit_.utterances),
                        share(row.wrong, limit_.utterances),
                        share(row.missing, limit_.missing_examples),
                        row.reliability == chosen_.reliability ? "  chosen" : "");
  }
  return text + about_missing();
}

std::string ThresholdTable::as_json_members() const {
  const auto members_of = [](const Threshold& row) {
    return fmt::format(
        R"("min_reliability":{},"right_actions":{},"wrong_actions":{},"missing_accepted":{})",
        row.reliability, row.right, row.wrong, row.missing);
  };
  std::string rows;
  for (const Threshold& row : rows_)
    rows += fmt::format("{}{{{}}}", rows.empty() ? "" : ",", members_of(row));
  return fmt::format(R"(,{},"missing_candidates":{},"missing_tried":{},"missing_examples":{},)"
                     R"("missing_share":{:g},"thresholds":[{}])",
                     members_of(chosen_), candidates_, tried_, limit_.missing_examples,
                     100 * limit_.missing_share, rows);
}

}  // namespace espalier::cli
