version: "2"

linters:
  default: standard
  enable:
    - depguard
    - errorlint
    - gocritic
    - misspell
    - revive
    - unconvert
  settings:
    # Imports run one way: cmd, the public checkers, engine, solve, encode and concrete, lang.
    # A stage's rule lists all that it may import of this module. Tests may import anything.
    depguard:
      rules:
        lang:
          files: ["${base-path}/internal/lang/**", "!$test"]
          list-mode: lax
          deny: &the-rest
            - pkg: github.com/paxsmt/paxsmt/
              desc: imports run one way; see docs/architecture.md
          allow:
            - github.com/paxsmt/paxsmt/internal/lang
        tla:
          files: ["${base-path}/tla/**", "${base-path}/specs/**", "${base-path}/encode/**", "${base-path}/solver/**", "!$test"]
          list-mode: lax
          deny: *the-rest
          allow:
            - github.com/paxsmt/paxsmt/internal/lang
            - github.com/paxsmt/paxsmt/specs
            - github.com/paxsmt/paxsmt/tla
        concrete:
          files: ["${base-path}/internal/concrete/**", "!$test"]
          list-mode: lax
          deny: *the-rest
          allow:
            - github.com/paxsmt/paxsmt/internal/lang
            - github.com/paxsmt/paxsmt/internal/concrete
            - github.com/paxsmt/paxsmt/tla
        encode:
          files: ["${base-path}/internal/encode/**", "!$test"]
          list-mode: lax
          deny: *the-rest
          allow:
            - github.com/paxsmt/paxsmt/internal/lang
            - github.com/paxsmt/paxsmt/internal/encode
            - github.com/paxsmt/paxsmt/encode
        solve:
          files: ["${base-path}/internal/solve/**", "!$test"]
          list-mode: lax
          deny: *the-rest
          allow:
            - github.com/paxsmt/paxsmt/internal/lang
            - github.com/paxsmt/paxsmt/internal/encode
            - github.com/paxsmt/paxsmt/internal/solve
            - github.com/paxsmt/paxsmt/solver
        engine:
          files: ["${base-path}/internal/engine/**", "!$test"]
          list-mode: lax
          deny: *the-rest
          allow:
            - github.com/paxsmt/paxsmt/internal/lang
            - github.com/paxsmt/paxsmt/internal/concrete
            - github.com/paxsmt/paxsmt/internal/encode
            - github.com/paxsmt/paxsmt/internal/solve
            - github.com/paxsmt/paxsmt/internal/engine
            - github.com/paxsmt/paxsmt/tla
            - github.com/paxsmt/paxsmt/encode
            - github.com/paxsmt/paxsmt/solver
        output:
          files: ["${base-path}/internal/output/**", "!$test"]
          list-mode: lax
          deny: *the-rest
          allow:
            - github.com/paxsmt/paxsmt/internal/lang
            - github.com/paxsmt/paxsmt/internal/concrete
            - github.com/paxsmt/paxsmt/internal/output
            - github.com/paxsmt/paxsmt/tla
        sweep:
          files: ["${base-path}/internal/sweep/**", "!$test"]
          list-mode: lax
          deny: *the-rest
          allow:
            - github.com/paxsmt/paxsmt/internal/lang
            - github.com/paxsmt/paxsmt/internal/output
            - github.com/paxsmt/paxsmt/internal/sweep
            - github.com/paxsmt/paxsmt/tla
        internal:
          files: ["${base-path}/internal/**", "!$test"]
          deny:
            - {pkg: github.com/paxsmt/paxsmt/bmc, desc: the public checkers lie above internal/}
            - {pkg: github.com/paxsmt/paxsmt/check, desc: the public checkers lie above internal/}
            - {pkg: github.com/paxsmt/paxsmt/induction, desc: the public checkers lie above internal/}
            - {pkg: github.com/paxsmt/paxsmt/invariants, desc: the public checkers lie above internal/}
            - {pkg: github.com/paxsmt/paxsmt/theorems, desc: the public checkers lie above internal/}
        checkers:
          files: ["${base-path}/bmc/**", "${base-path}/check/**", "${base-path}/induction/**", "${base-path}/invariants/**", "${base-path}/theorems/**", "!$test"]
          deny:
            - {pkg: github.com/paxsmt/paxsmt/internal/output, desc: a checker gives a result and the command writes it}
            - {pkg: github.com/paxsmt/paxsmt/internal/sweep, desc: a sweep runs commands}
            - {pkg: github.com/paxsmt/paxsmt/internal/testing, desc: it is for tests}

formatters:
  enable:
    - gofmt

issues:
  max-issues-per-linter: 0
  max-same-issues: 0

run:
  allow-serial-runners: true
