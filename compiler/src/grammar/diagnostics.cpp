#include "grammar/diagnostics.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

namespace espalier::detail {
namespace {

/// In the order of `Concern`.
constexpr std::array kNames = {"undefined",  "unreachable",    "unproductive", "duplicate",
                               "cyclic",     "empty-language", "weights",      "nonstandard",
                               "tag-format", "silence"};
constexpr std::size_t kShownOfEachKind = 5;

}  // namespace

std::uint32_t Diagnostics::add_file(std::string name) {
  files_.push_back(std::move(name));
  return static_cast<std::uint32_t>(files_.size() - 1);
}

Location Diagnostics::locate(SourcePlace place) const {
  return {files_.at(place.file), place.line, place.column};
}

void Diagnostics::fail(SourcePlace place, std::string message, Error::Kind kind) const {
  throw Error(kind, locate(place), std::move(message));
}

void Diagnostics::warn(Concern concern, SourcePlace place, std::string message) {
  tallies_.resize(kNames.size());
  Tally& tally = tallies_[concern];
  if (tally.count++ <= kShownOfEachKind) {
    tally.first.push_back({locate(place), kNames[raw(concern)], std::move(message)});
  }
}

void Diagnostics::tolerate(Concern concern, SourcePlace place, std::string message) {
  if (strict_) fail(place, std::move(message));
  warn(concern, place, std::move(message));
}

std::vector<Warning> Diagnostics::warnings() const {
  std::vector<Warning> all;
  for (const Tally& tally : tallies_) {
    all.insert(all.end(), tally.first.begin(), tally.first.end());
    if (tally.count > tally.first.size()) {
      all.back().message =
          fmt::format("{} more of this kind, from here on", tally.count - kShownOfEachKind);
    }
  }
  return all;
}

}  // namespace espalier::detail
