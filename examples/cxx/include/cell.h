#pragma once
#include <memory>
#include <string>
#include <utility>

struct Payload {
  std::string text;
  int copies = 0;
  int moves = 0;

  explicit Payload(std::string text) : text(std::move(text)) {}
  Payload(const Payload &other) : text(other.text), copies(other.copies + 1), moves(other.moves) {}
  Payload(Payload &&other) noexcept
      : text(std::exchange(other.text, {})), copies(other.copies), moves(other.moves + 1) {}
};

class Cell {
  Payload payload{"cargo"};

public:
  Payload &value() & { return payload; }
  const Payload &value() const & { return payload; }
  Payload &&value() && { return std::move(payload); }
  const Payload &&value() const && { return std::move(payload); }
};

struct Label {
  std::string name = "named";
};

// Cell is the second base, so it is not at the object's own address.
class Named : public Label, public Cell {};

inline std::unique_ptr<Named> new_named() { return std::make_unique<Named>(); }

// Stores the payload in whatever way its category allows, and says how that went.
template <class P> std::unique_ptr<std::string> sink(P &&payload) {
  Payload stored(std::forward<P>(payload));
  return std::make_unique<std::string>("stored \"" + stored.text + "\" with " + std::to_string(stored.copies) +
                                       " copy and " + std::to_string(stored.moves) + " move");
}
