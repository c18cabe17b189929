version: v2
modules:
  - path: .
    excludes:
      - target
lint:
  use:
    - STANDARD
    - COMMENTS
breaking:
  use:
    - FILE
