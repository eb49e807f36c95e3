//! Alternatives with many optional parts.
