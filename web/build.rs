//! Tells Emscripten how to link the engine.

const SETTINGS: &[&str] = &[
    "-sMODULARIZE",
    "-sEXPORT_ES6",
    "-sENVIRONMENT=worker",
    // The page's content security policy forbids `eval`.
    "-sDYNAMIC_EXECUTION=0",
    "-sEXPORTED_FUNCTIONS=_main,_respond,_malloc,_free",
    "-sEXPORTED_RUNTIME_METHODS=stringToNewUTF8,UTF8ToString",
    // The engine counts on a stack of its `STACK_SIZE`.
    "-sSTACK_SIZE=32MB",
    "-sINITIAL_MEMORY=64MB",
    "-sALLOW_MEMORY_GROWTH",
    "-sMAXIMUM_MEMORY=2GB",
    // Of the C++ libraries, which would first have to be compiled, only the unwinder is needed.
    "-sDEFAULT_TO_CXX=0",
    "-lunwind",
];

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    if std::env::var("CARGO_CFG_TARGET_OS").as_deref() != Ok("emscripten") {
        return;
    }
    for setting in SETTINGS {
        println!("cargo::rustc-link-arg={setting}");
    }
    // Higher levels run `wasm-opt`, and the one that comes with conda-forge's Emscripten is too old for Rust's output.
    if std::env::var("PROFILE").as_deref() == Ok("release") {
        println!("cargo::rustc-link-arg=-O1");
        println!("cargo::rustc-link-arg=-Wl,--compress-relocations,--strip-debug");
    }
}
