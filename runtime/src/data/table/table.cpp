#include "espalier/table.hpp"

#include "table/table_file.hpp"
#include "text/files.hpp"

namespace espalier {

Table Table::load(const std::filesystem::path& path) {
  return from_bytes(detail::read_file(path), path.string());
}

Table Table::from_bytes(std::string_view bytes, const std::string& name) {
  return Table(std::make_shared<const detail::TableData>(detail::deserialize_table(bytes, name)));
}

std::string Table::to_bytes() const { return detail::serialize_table(*data_); }

void Table::save(const std::filesystem::path& path) const {
  detail::write_file_atomically(path, to_bytes());
}

std::vector<std::string> Table::public_rules() const {
  std::vector<std::string> names;
  names.reserve(data_->entries.size());
  for (const auto& entry : data_->entries) names.emplace_back(data_->name(entry.symbol));
  return names;
}

const std::string& Table::tag_format() const { return data_->tag_format; }

const std::vector<std::string>& Table::header_tags() const { return data_->header_tags; }

}  // namespace espalier
