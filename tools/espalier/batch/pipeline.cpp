#include "batch/pipeline.hpp"

#include <algorithm>
#include <chrono>
#include <condition_variable>
#include <deque>
#include <exception>
#include <mutex>
#include <thread>
#include <utility>

namespace espalier::cli {
namespace {

/// How far the threads may run ahead of a slow utterance, in turns.
constexpr std::size_t kWaitingPerThread = 1024;
constexpr std::size_t kWaitingBytes = std::size_t{64} << 20U;

/// How many utterances a thread takes in one turn: enough that it seldom waits for another thread,
/// and so few that hard ones are shared out evenly.
class Appetite {
 public:
  /// Whether the source may have more.
  bool take(Source& source, std::size_t most, std::vector<Utterance>& utterances) {
    constexpr std::size_t kEnoughArcs = 20'000;
    start_ = std::chrono::steady_clock::now();
    for (std::size_t arcs = 0; utterances.size() < std::min(size_, most) && arcs < kEnoughArcs;) {
      std::optional<Utterance> utterance = source.next();
      if (!utterance) return false;
      if (utterance->lattice) arcs += utterance->lattice->arcs().size();
      if (utterance->matrix)
        arcs += utterance->matrix->view().frames * utterance->matrix->view().columns;
      utterances.push_back(std::move(*utterance));
    }
    return true;
  }

  void finished(std::size_t count) {
    constexpr std::chrono::milliseconds kTurn{2};
    if (count == 0) return;
    const bool was_quick = std::chrono::steady_clock::now() - start_ < kTurn;
    size_ = was_quick ? std::min(2 * count, kMost) : std::max<std::size_t>(count / 2, 1);
  }

  static constexpr std::size_t kMost = 256;

 private:
  std::size_t size_ = 1;
  std::chrono::steady_clock::time_point start_;
};

std::size_t bytes_of(const std::vector<Report>& reports) {
  std::size_t bytes = 0;
  for (const Report& report : reports) bytes += sizeof report + report.text.size();
  return bytes;
}

class Pipeline {
 public:
  Pipeline(Sources& sources, std::size_t threads, const Receiver& receiver)
      : sources_(sources), receiver_(receiver), window_(threads * kWaitingPerThread) {}

  void work(const std::function<Worker()>& make_worker) {
    try {
      const Worker worker = make_worker();
      Appetite appetite;
      std::unique_lock lock(mutex_);
      while (Lane* lane = claim(lock)) take_turn(*lane, worker, appetite, lock);
    } catch (...) {
      abort();
    }
  }

  /// From within a catch block.
  void abort() {
    const std::lock_guard lock(mutex_);
    if (!failure_) failure_ = std::current_exception();
    changed_.notify_all();
  }

  void rethrow() const {
    if (failure_) std::rethrow_exception(failure_);
  }

 private:
  using Lock = std::unique_lock<std::mutex>;

  /// A source with the places of its reports. Deques keep both where they are while others come
  /// and go, so a thread may hold on to one without the lock.
  struct Lane {
    std::optional<Source> source;
    bool live = false;
    bool being_read = false;
    bool ended = false;
    std::deque<std::optional<std::vector<Report>>> reports;  ///< A place for each turn.
  };

  Lane* find_lane() {
    const bool room = waiting_ + lanes_.size() < window_ && waiting_bytes_ < kWaitingBytes;
    for (Lane* lane : open_) {
      // Everything waits for the first lane, so it may always go on once it has caught up.
      const bool is_awaited = lane == &lanes_.front() && lane->reports.empty();
      if (!lane->being_read && (room || is_awaited)) return lane;
      if (lane->live) return nullptr;  // The same pipe may be named again.
    }
    if (!room || exhausted_) return nullptr;
    std::optional<Source> source = sources_.next();
    exhausted_ = !source;
    if (!source) return nullptr;
    const bool live = source->is_live();
    return open_.emplace_back(&lanes_.emplace_back(Lane{std::move(source), live}));
  }

  /// Null when there is no more to read.
  Lane* claim(Lock& lock) {
    while (!failure_) {
      if (Lane* lane = find_lane()) return lane;
      if (exhausted_ && open_.empty()) break;
      changed_.wait(lock);
    }
    return nullptr;
  }

  void take_turn(Lane& lane, const Worker& worker, Appetite& appetite, Lock& lock) {
    lane.being_read = true;
    lock.unlock();
    std::vector<Utterance> utterances;
    if (!appetite.take(*lane.source, lane.live ? 1 : Appetite::kMost, utterances)) {
      lane.source.reset();  // Nobody else looks at a source that is being read.
    }
    lock.lock();
    lane.being_read = false;
    lane.ended = !lane.source;
    if (lane.ended) std::erase(open_, &lane);
    auto& place = lane.reports.emplace_back();
    ++waiting_;
    lock.unlock();
    changed_.notify_one();

    std::vector<Report> reports;
    reports.reserve(utterances.size());
    for (Utterance& utterance : utterances) reports.push_back(worker(std::move(utterance)));
    appetite.finished(reports.size());

    lock.lock();
    waiting_bytes_ += bytes_of(reports);
    place = std::move(reports);
    if (!failure_) deliver();
    changed_.notify_all();
  }

  void deliver() {
    for (; !lanes_.empty(); lanes_.pop_front()) {
      Lane& lane = lanes_.front();
      for (; !lane.reports.empty(); lane.reports.pop_front()) {
        // If the receiver throws, the empty place stops the rest.
        const auto reports = std::exchange(lane.reports.front(), std::nullopt);
        if (!reports) return;
        for (const Report& report : *reports) receiver_.report(report, lane.live);
        --waiting_;
        waiting_bytes_ -= bytes_of(*reports);
      }
      if (!lane.ended) return;
      receiver_.source_ended();
    }
  }

  Sources& sources_;
  const Receiver& receiver_;
  const std::size_t window_;

  std::mutex mutex_;
  std::condition_variable changed_;
  std::deque<Lane> lanes_;
  std::vector<Lane*> open_;  ///< The lanes that have not ended, in order.
  std::size_t waiting_ = 0;
  std::size_t waiting_bytes_ = 0;
  bool exhausted_ = false;
  std::exception_ptr failure_;
};

}  // namespace

void run_pipeline(Sources& sources, std::size_t threads, const std::function<Worker()>& make_worker,
                  const Receiver& receiver) {
  Pipeline pipeline(sources, threads, receiver);
  std::vector<std::thread> others;
  try {
    while (others.size() + 1 < threads) others.emplace_back([&] { pipeline.work(make_worker); });
  } catch (...) {
    pipeline.abort();
  }
  pipeline.work(make_worker);
  for (std::thread& thread : others) thread.join();
  pipeline.rethrow();
}

}  // namespace espalier::cli
