//! Bytes to text and back. Decoding loses nothing: encoding the text again gives the same bytes.

use std::io::{self, Read};

use encoding_rs::WINDOWS_1252;

use super::{Code, Diagnostic, Span};

pub(super) const MAX_BYTES: usize = 256 << 20;
const MARK: char = '\u{feff}';

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    Utf8,
    Utf8WithMark,
    Utf16 { big_endian: bool },
    Windows1252,
}

#[derive(Debug)]
pub struct Decoded {
    /// Without a byte-order mark.
    pub text: String,
    pub encoding: Encoding,
    pub warning: Option<Diagnostic>,
}

/// Reads a document. The inner error says why the bytes are not one.
pub fn read(reader: impl Read) -> io::Result<Result<Decoded, Box<Diagnostic>>> {
    let mut bytes = Vec::new();
    reader.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok(decode(bytes))
}

pub fn decode(bytes: Vec<u8>) -> Result<Decoded, Box<Diagnostic>> {
    let refusal = |code, message: &str| Diagnostic::error(code, Span::at(0), message);
    if bytes.len() > MAX_BYTES {
        return Err(refusal(Code::Limit, "the file is larger than the limit of 256 MiB").into());
    }
    let (text, encoding, warning) = match bytes[..] {
        [0xff, 0xfe, ..] | [0xfe, 0xff, ..] => {
            let big_endian = bytes[0] == 0xfe;
            let (pairs, odd) = bytes[2..].as_chunks();
            let units: Vec<u16> = pairs
                .iter()
                .map(|&pair| if big_endian { u16::from_be_bytes(pair) } else { u16::from_le_bytes(pair) })
                .collect();
            let text = String::from_utf16(&units).ok().filter(|_| odd.is_empty());
            (
                text.ok_or_else(|| refusal(Code::Encoding, "the file starts as UTF-16, but is not"))?,
                Encoding::Utf16 { big_endian },
                None,
            )
        }
        _ => match String::from_utf8(bytes) {
            Ok(text) if text.starts_with(MARK) => (text[MARK.len_utf8()..].to_owned(), Encoding::Utf8WithMark, None),
            Ok(text) => (text, Encoding::Utf8, None),
            Err(error) if error.as_bytes().starts_with(b"\xef\xbb\xbf") => {
                return Err(refusal(Code::Encoding, "the file starts as UTF-8, but is not").into());
            }
            Err(error) => {
                let western = |bytes| WINDOWS_1252.decode_without_bom_handling(bytes).0;
                let first = western(&error.as_bytes()[..error.utf8_error().valid_up_to()]).len();
                let warning = Diagnostic::warning(
                    Code::Encoding,
                    Span::at(first),
                    "the file is not UTF-8, so it is read as Windows-1252",
                );
                (
                    western(error.as_bytes()).into_owned(),
                    Encoding::Windows1252,
                    Some(warning.with_hint("save it as UTF-8")),
                )
            }
        },
    };
    let is_control = |byte: &u8| *byte < 8 || (14..26).contains(byte);
    if text.contains('\0') || text.bytes().filter(is_control).count() * 20 > text.len() {
        let error = refusal(Code::Encoding, "this is a binary file, not text");
        return Err(error.with_hint("documents are UTF-8, or UTF-16 with a byte-order mark").into());
    }
    Ok(Decoded { text, encoding, warning })
}

impl Encoding {
    /// The bytes of `text`, unless this encoding lacks one of its characters.
    pub fn encode(self, text: &str) -> Option<Vec<u8>> {
        match self {
            Encoding::Utf8 => Some(text.into()),
            Encoding::Utf8WithMark => Some(format!("{MARK}{text}").into()),
            Encoding::Utf16 { big_endian } => {
                let units = std::iter::once(MARK as u16).chain(text.encode_utf16());
                Some(units.flat_map(|unit| if big_endian { unit.to_be_bytes() } else { unit.to_le_bytes() }).collect())
            }
            Encoding::Windows1252 => {
                let (bytes, _, lossy) = WINDOWS_1252.encode(text);
                (!lossy).then(|| bytes.into_owned())
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Random;

    #[test]
    fn whatever_decodes_encodes_to_the_same_bytes() {
        let mut random = Random::new(9);
        let mut seen = Vec::new();
        for _ in 0..4000 {
            let mut bytes = [&b""[..], b"\xff\xfe", b"\xfe\xff", b"\xef\xbb\xbf"][random.below(4) as usize].to_vec();
            bytes.extend((0..random.below(7)).map(|_| random.below(256) as u8));
            if let Ok(decoded) = decode(bytes.clone()) {
                assert_eq!(decoded.encoding.encode(&decoded.text), Some(bytes));
                seen.extend((!seen.contains(&decoded.encoding)).then_some(decoded.encoding));
            }
        }
        assert_eq!(seen.len(), 5);
    }
}
