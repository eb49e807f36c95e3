//! What generated parsers link to.

#![no_std]
