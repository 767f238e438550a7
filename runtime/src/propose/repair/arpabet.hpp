// English phones from IPA to ARPAbet, so that eSpeak NG's words can be compared with CMUdict's.
#pragma once

#include <string_view>
#include <vector>

namespace espalier::detail {

/// In small letters. A phone such as "ɑɹ" is two, and a mark with no counterpart is none.
std::vector<std::string_view> in_arpabet(std::string_view phone);

}  // namespace espalier::detail
