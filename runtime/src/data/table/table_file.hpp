// The table file: our own header, then the arrays of `TableData` through Boost.Serialization.
// docs/table-format.md describes the bytes.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "table/table_data.hpp"

namespace espalier::detail {

inline constexpr std::string_view kTableMagic{
    "\x89"
    "ESPAL\r\n",
    8};
inline constexpr std::uint32_t kTableFormatVersion = 2;
inline constexpr std::size_t kTableHeaderSize = 32;

std::string serialize_table(const TableData& table);

/// Whether the bytes are a table's, however damaged or short, and so are no grammar's.
bool looks_like_table(std::string_view bytes);

/// Puts a right header in front of any payload.
std::string seal_table(std::string_view payload);

/// Checks the header, the checksum and then every index. Throws `Error`, naming `file`.
TableData deserialize_table(std::string_view bytes, const std::string& file);

struct TableFault {
  const char* what;
};

inline void require(bool condition, const char* what) {
  if (!condition) throw TableFault{what};
}

/// Throws `TableFault`.
void check_table(const TableData& table);

}  // namespace espalier::detail
