//! Our spellings of the source's names.

use super::document::Document;
use crate::builtins;
use crate::syntax::{is_letter, is_word_part};
use crate::value::names::canonical;

/// Our keywords, and the names that translations bind. No built-in's name is used either.
const RESERVED: &str = "ring use poly ideal let assert import for in if then else and or not true false order grading QQ \
                        GF c_ e_ g_ k_ r_ t_ u_ t0_ t1_ t2_ t3_ t4_ t5_ t6_ t7_ t8_ t9_";

impl Document {
    /// Our spelling of a name: the same, unless it is taken or would be read as something else.
    pub fn spelling(&mut self, name: &str) -> String {
        if let Some(known) = self.spellings.get(name) {
            return known.clone();
        }
        let subscript = if name.contains(")(") { "_" } else { "" };
        let plain = name.replace('(', subscript).replace('\'', "p").replace([')', '@'], "");
        let plain: String = plain.chars().map(|c| if is_word_part(c) { c } else { '_' }).collect();
        let plain = if plain.starts_with(|c| c != '_' && is_letter(c)) { plain } else { format!("v{plain}") };
        let own = self.unused(&plain, name);
        self.owners.insert(canonical(&own).into_owned(), name.to_owned());
        self.spellings.insert(name.to_owned(), own.clone());
        own
    }

    pub fn unused(&self, wanted: &str, source: &str) -> String {
        let is_free = |name: &String| {
            (name == source || !self.words.contains(name))
                && !self.owners.contains_key(canonical(name).as_ref())
                && !RESERVED.split_whitespace().any(|word| word == name)
                && builtins::find(name).is_none()
        };
        let numbered = (2..).map(|n| format!("{wanted}_v{n}"));
        [wanted.to_owned(), format!("{wanted}_")].into_iter().chain(numbered).find(is_free).unwrap_or_default()
    }

    /// Gives a name of the source another spelling than its own, unless it has one already.
    pub fn respell(&mut self, name: &str) {
        if !self.spellings.contains_key(name) {
            let own = self.spelling(&format!("{name}_"));
            self.spellings.insert(name.to_owned(), own);
        }
    }

    pub fn spellings(&mut self, names: &[String]) -> String {
        names.iter().map(|name| self.spelling(name)).collect::<Vec<_>>().join(", ")
    }
}
