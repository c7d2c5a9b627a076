//! Tests that run the `ideal` binary, or a peer beside it.

mod claims;
mod command;
mod discrete;
mod documents;
mod everyday;
mod exchange;
mod factoring;
mod files;
mod generated;
mod generator;
mod homological;
mod ideals;
mod importing;
mod layers;
mod library;
mod limits;
mod manual;
mod memory;
mod pages;
mod presented;
mod reading;
mod real;
mod repeatable;
mod server;
mod solving;
mod support;
