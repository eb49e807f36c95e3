//! Alternatives with many optional parts, and precedence through inlined rules.
