# Writes the C++ source that embeds a table, for espalier_add_grammar(EMBED).
#
#   cmake -DTABLE=FILE -DNAME=TARGET -DFUNCTION=IDENTIFIER -DOUTPUT=FILE -P EmbedTable.cmake
cmake_minimum_required(VERSION 3.22)

# The assembler copies the file in, so the source is short for a table of any size. It holds the
# table's hash so that no compiler cache can give an object with an older table.
file(SHA256 "${TABLE}" hash)
string(REGEX REPLACE "([\"\\])" "\\\\\\1" path "${TABLE}")
string(CONFIGURE [[
// Written by espalier_add_grammar().
#include "@NAME@.hpp"

__asm__(R"embed(
  .pushsection .rodata
  .globl espalier_begin_@FUNCTION@, espalier_end_@FUNCTION@
  .hidden espalier_begin_@FUNCTION@, espalier_end_@FUNCTION@
espalier_begin_@FUNCTION@:
  .incbin "@path@" /* @hash@ */
espalier_end_@FUNCTION@:
  .popsection
)embed");
extern "C" const char espalier_begin_@FUNCTION@[], espalier_end_@FUNCTION@[];

const espalier::Table& @FUNCTION@() {
  static const auto table = espalier::Table::from_bytes(
      {espalier_begin_@FUNCTION@, espalier_end_@FUNCTION@}, "@NAME@");
  return table;
}
]] source @ONLY)
file(WRITE "${OUTPUT}.part" "${source}")
file(RENAME "${OUTPUT}.part" "${OUTPUT}")
