#include "beam/strategy_driver.hpp"

#include "support/usage.hpp"

namespace espalier {
namespace detail {

StrategyDriver::StrategyDriver(Decoder& decoder, const LatticeSource& source, double lambda,
                               double lattice_beam, Strategy& strategy)
    : decoder_(decoder),
      strategy_(strategy),
      lattice_beam_(lattice_beam),
      scores_(decoder, source, lambda) {
  strategy.restart();
}

bool StrategyDriver::advance() {
  scores_.catch_up();
  for (const Task& task : decoder_.engine().agenda()) {
    std::vector<bool>& offered = offered_[static_cast<std::size_t>(task.kind)];
    if (offered.size() <= task.subject) offered.resize(task.subject * std::size_t{2} + 1);
    offered[task.subject] = true;
    ++offered_count_;
    strategy_.add(Action(*this, task.kind, task.subject));
  }
  decoder_.engine().agenda().clear();
  chosen_ = strategy_.next(decoder_.has_parse());
  return chosen_.has_value();
}

void StrategyDriver::work(Engine& engine, Meter& meter) {
  if (!chosen_) return;
  const Action action = *chosen_;
  std::vector<bool>& offered = offered_[static_cast<std::size_t>(action.kind_)];
  if (action.driver_ != this || action.subject_ >= offered.size() || !offered[action.subject_]) {
    detail::refuse_usage(
        "the strategy gave an action twice, or one from an earlier parse; give each once, "
        "and forget those that are left in restart()");
  }
  meter.tick(scores_.bytes());
  offered[action.subject_] = false;
  --offered_count_;
  if (action.kind_ == Action::Kind::shift) scores_.note_shift(node(action));
  engine.execute({action.kind_, action.subject_, {}}, meter);
}

SppfId StrategyDriver::node(const Action& action) const {
  return action.kind_ == Action::Kind::shift ? decoder_.engine()[LinkId{action.subject_}].node
                                             : SppfId{action.subject_};
}

SppfKey StrategyDriver::span(const Action& action) const {
  const Sppf& forest = decoder_.forest();
  if (action.kind_ != Action::Kind::new_hypo) return forest[node(action)];
  const Hypo& hypo = forest[HypoId{action.subject_}];
  return {label_of(hypo.symbol), hypo.from, hypo.to};
}

}  // namespace detail

std::string_view Action::symbol() const {
  const detail::TableData& table = driver_->decoder_.table();
  return table.name(table.spell(driver_->span(*this).label).front());
}

std::int64_t Action::start_frame() const {
  return driver_->scores_.frame(driver_->span(*this).start);
}

std::int64_t Action::end_frame() const { return driver_->scores_.frame(driver_->span(*this).end); }

double Action::inside() const {
  return kind_ == Kind::new_hypo ? driver_->scores_.inside(detail::HypoId{subject_})
                                 : driver_->scores_.inside(driver_->node(*this));
}

std::optional<double> Action::outside() const {
  return kind_ == Kind::shift ? driver_->scores_.outside(driver_->node(*this)) : std::nullopt;
}

}  // namespace espalier
