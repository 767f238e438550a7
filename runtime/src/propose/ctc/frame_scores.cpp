#include "ctc/frame_scores.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>
#include <numbers>
#include <numeric>

#if defined(__x86_64__)
#include <immintrin.h>
#endif

#include "matrix/values.hpp"
#include "support/score.hpp"

namespace espalier::detail {
namespace {

constexpr auto kLogOfZero = static_cast<float>(kImpossible);

/// What the vector code did: so many leading values, with this result.
struct Head {
  std::size_t count;
  float value;
};

#if defined(__x86_64__)
constexpr std::size_t kLanes = 8;
const bool kHasAvx2 = (__builtin_cpu_init(), __builtin_cpu_supports("avx2") != 0);

// Every processor with AVX2 has F16C.
[[gnu::target("avx2,f16c")]] std::size_t widen_halves(const std::byte* halves,
                                                      std::span<float> row) {
  std::size_t i = 0;
  for (; i + kLanes <= row.size(); i += kLanes) {
    _mm256_storeu_ps(
        &row[i],
        _mm256_cvtph_ps(_mm_loadu_si128(reinterpret_cast<const __m128i*>(halves + 2 * i))));
  }
  return i;
}

[[gnu::target("avx2")]] Head largest_of_head(std::span<const float> values) {
  __m256 even = _mm256_set1_ps(kLogOfZero);
  __m256 odd = even;
  std::size_t i = 0;
  for (; i + 2 * kLanes <= values.size(); i += 2 * kLanes) {
    even = _mm256_max_ps(even, _mm256_loadu_ps(&values[i]));
    odd = _mm256_max_ps(odd, _mm256_loadu_ps(&values[i + kLanes]));
  }
  std::array<float, kLanes> lanes{};
  _mm256_storeu_ps(lanes.data(), _mm256_max_ps(even, odd));
  return {i, std::ranges::max(lanes)};
}

/// exp(x) = 2^n * exp(r) with |r| <= ln(2) / 2, and six terms of Taylor's series for exp(r).
[[gnu::target("avx2")]] Head sum_of_exp_of_head(std::span<const float> values, float top) {
  constexpr float kLeast = -80;
  __m256 sum = _mm256_setzero_ps();
  std::size_t i = 0;
  for (; i + kLanes <= values.size(); i += kLanes) {
    const __m256 x = _mm256_max_ps(_mm256_loadu_ps(&values[i]) - top, _mm256_set1_ps(kLeast));
    const __m256i n = _mm256_cvtps_epi32(x * std::numbers::log2e_v<float>);
    const __m256 r = x - _mm256_cvtepi32_ps(n) * std::numbers::ln2_v<float>;
    const __m256 series =
        1.0F +
        r * (1.0F +
             r * (0.5F + r * (1.0F / 6 + r * (1.0F / 24 + r * (1.0F / 120 + r * (1.0F / 720))))));
    sum += _mm256_castsi256_ps(
        _mm256_add_epi32(_mm256_castps_si256(series), _mm256_slli_epi32(n, 23)));
  }
  std::array<float, kLanes> lanes{};
  _mm256_storeu_ps(lanes.data(), sum);
  return {i, std::accumulate(lanes.begin(), lanes.end(), 0.0F)};
}
#else
constexpr bool kHasAvx2 = false;
std::size_t widen_halves(const std::byte*, std::span<float>) { return 0; }
Head largest_of_head(std::span<const float>) { return {0, kLogOfZero}; }
Head sum_of_exp_of_head(std::span<const float>, float) { return {0, 0}; }
#endif

float log_sum(std::span<const float> values) {
  const float top = largest(values);
  if (top == kLogOfZero) return top;
  Head head = kHasAvx2 ? sum_of_exp_of_head(values, top) : Head{0, 0};
  for (const float value : values.subspan(head.count)) head.value += std::exp(value - top);
  return top + std::log(head.value);
}

}  // namespace

float largest(std::span<const float> values) {
  Head head = kHasAvx2 ? largest_of_head(values) : Head{0, kLogOfZero};
  for (const float value : values.subspan(head.count)) head.value = std::max(head.value, value);
  return head.value;
}

std::span<float> FrameScores::convert(const MatrixView& matrix, std::size_t frame) {
  using Type = MatrixView::Type;
  const std::span<float> row = std::span(row_).first(matrix.columns);
  const std::byte* cells = static_cast<const std::byte*>(matrix.data) +
                           static_cast<std::ptrdiff_t>(frame) * matrix.frame_stride;
  const bool is_dense =
      matrix.column_stride == static_cast<std::ptrdiff_t>(MatrixView::size_of(matrix.type));
  if (is_dense && matrix.type == Type::float32) {
    std::memcpy(row.data(), cells, row.size_bytes());
  } else if (is_dense && matrix.type == Type::float16) {
    for (std::size_t i = kHasAvx2 ? widen_halves(cells, row) : 0; i < row.size(); ++i) {
      std::uint16_t bits = 0;
      std::memcpy(&bits, cells + 2 * i, sizeof bits);
      row[i] = from_float16(bits);
    }
  } else {
    constexpr double kLargest = 1e30;
    for (std::size_t i = 0; i < row.size(); ++i) {
      const double value = matrix.at(frame, i);
      row[i] = value < -kLargest ? kLogOfZero : static_cast<float>(std::min(value, kLargest));
    }
  }
  return row;
}

FrameScores::Kind FrameScores::kind_of(const MatrixView& matrix) {
  constexpr std::size_t kFramesTried = 8;
  constexpr float kTolerance = 0.05F;  // half precision, or a floor, leaves a sum a little off
  bool are_logs = true;
  bool are_probabilities = true;
  for (std::size_t frame = 0; frame < matrix.frames; frame += 1 + matrix.frames / kFramesTried) {
    const std::span<const float> row = convert(matrix, frame);
    are_logs = are_logs && std::abs(log_sum(row)) < kTolerance;
    are_probabilities = are_probabilities && std::ranges::min(row) >= 0 &&
                        std::abs(std::accumulate(row.begin(), row.end(), 0.0F) - 1) < kTolerance;
  }
  return are_probabilities ? Kind::probabilities
         : are_logs        ? Kind::log_probabilities
                           : Kind::logits;
}

std::span<float> FrameScores::read(const MatrixView& matrix, std::size_t frame, std::size_t spare) {
  row_.resize(matrix.columns + spare);
  if (!kind_) kind_ = kind_of(matrix);
  const std::span<float> row = convert(matrix, frame);
  if (kind_ == Kind::probabilities) {
    for (float& value : row) value = value > 0 ? std::log(value) : kLogOfZero;
  } else if (kind_ == Kind::logits) {
    const float sum = log_sum(row);
    for (float& value : row) value -= sum == kLogOfZero ? 0 : sum;
  }
  return row_;
}

}  // namespace espalier::detail
