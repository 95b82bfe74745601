- id: fwd-check
  name: cargo fwd check
  description: Find twins, such as `get` and `get_mut`, that have drifted apart.
  entry: cargo-fwd/hook check
  language: script
  types: [rust]
  require_serial: true

- id: fwd-carry
  name: cargo fwd carry
  description: Make the edits of either twin on the other.
  entry: cargo-fwd/hook carry
  language: script
  types: [rust]
  require_serial: true

- id: fwd-sync
  name: cargo fwd sync
  description: Write the missing and stale siblings of each marked form.
  entry: cargo-fwd/hook sync
  language: script
  types: [rust]
  require_serial: true
