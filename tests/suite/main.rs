//! Tests that run the `ideal` binary, or a peer beside it.

mod command;
mod discrete;
mod documents;
mod exchange;
mod factoring;
mod files;
mod generated;
mod generator;
mod homological;
mod ideals;
mod layers;
mod limits;
mod manual;
mod pages;
mod reading;
mod server;
mod solving;
mod support;
