#include "lattice_io/openfst_module.hpp"

#include "espalier/error.hpp"
#include "support/modules.hpp"

namespace espalier::detail {

std::string in_vector_layout(const std::string& bytes, std::size_t header_size) {
  static auto* const convert = reinterpret_cast<EspalierFstConverter*>(
      find_in_module("libespalier_openfst.so", "espalier_fst_to_vector"));
  std::string converted;
  const auto take = [](void* context, const char* data, std::size_t size) {
    static_cast<std::string*>(context)->assign(data, size);
  };
  if (convert != nullptr && convert(bytes.data(), bytes.size(), header_size, &converted, take))
    return converted;
  throw Error(
      Error::Kind::unsupported, {},
      std::string(
          convert == nullptr
              ? "this layout of FST is read through OpenFst, and Espalier was built without it"
              : "this FST is damaged, or of a layout that is not read") +
          "; convert it with fstconvert --fst_type=vector");
}

}  // namespace espalier::detail
