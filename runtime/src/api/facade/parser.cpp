#include "espalier/parser.hpp"

#include "facade/workspace.hpp"

namespace espalier {

struct [[gnu::visibility("hidden")]] Parser::Workspace : detail::Workspace {
  using detail::Workspace::Workspace;
};

Parser::Parser(Table table) : workspace_(std::make_unique<Workspace>(std::move(table))) {}
Parser::Parser(Parser&&) noexcept = default;
Parser& Parser::operator=(Parser&&) noexcept = default;
Parser::~Parser() = default;

Result Parser::parse(const Lattice& lattice, const ParseOptions& options) {
  return workspace_->parse(lattice, options, nullptr);
}

Result Parser::parse(const Lattice& lattice, const ParseOptions& options, Strategy& strategy) {
  return workspace_->parse(lattice, options, &strategy);
}

Result Parser::parse(const MatrixView& frames, const Tokens& tokens, const ParseOptions& options) {
  return workspace_->parse(frames, tokens, options);
}

std::vector<Warning> Parser::check_spelling(const Tokens& tokens, const ParseOptions& options) {
  return workspace_->check_spelling(tokens, options);
}

}  // namespace espalier
