#include "meaning_flags.hpp"

#include "meaning.hpp"
#include "output.hpp"

namespace espalier::cli {

void MeaningFlags::add_to(Command& command) {
  command.flag("--meaning", "Compare sentences by what `parse --meaning` gives", meaning_);
  command.option("--slot", "RULE", "Compare them by what this rule matched; may be repeated",
                 append_to(slots_));
}

std::function<std::string(const Sentence&)> MeaningFlags::load(const Table& table) const {
  JsonOptions json{.slots = !slots_.empty(), .slot_names = slots_};
  for (const Warning& warning : check_slots(table, json)) tell(message_for(warning));
  if (meaning_) add_meaning(table, OutputFormat::json, json);
  return meaning_shown(json);
}

}  // namespace espalier::cli
