//! Any strings, on any profile and size: the display sees only text, in the intended row, and
//! no number is cut.
#![no_main]

use libfuzzer_sys::fuzz_target;

#[path = "../../tests/text/receipt.rs"]
mod receipt;
#[path = "../../tests/text/till.rs"]
mod till;

fuzz_target!(|input: (till::Setting, &[u8])| {
    // UTF-8 never holds these two bytes, so a mutation in one text leaves the others alone.
    let calls = input.1.split(|&byte| byte == 0xFF).filter_map(|call| {
        let (&[kind, number], texts) = call.split_first_chunk()?;
        let mut texts = texts.splitn(2, |&byte| byte == 0xFE).map(text);
        Some((
            kind,
            number,
            texts.next()?,
            texts.next().unwrap_or_default(),
        ))
    });
    till::run(input.0, &Vec::from_iter(calls.take(12)));
    receipt::run(input.0, input.1);
    receipt::run_numeric(input.1);
});

/// Bytes that are not UTF-8 become letters of many scripts, which chance would seldom spell.
fn text(bytes: &[u8]) -> String {
    const BLOCKS: [u32; 8] = [0x80, 0x100, 0x300, 0x380, 0x400, 0x580, 0x2050, 0x3080];
    let mut text = String::new();
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        let block = BLOCKS[usize::from(bytes[0]) % BLOCKS.len()];
        let letter = |&byte: &u8| char::from_u32(block + u32::from(byte & 0x7F));
        text.extend(chunk.invalid().iter().filter_map(letter));
    }
    text
}
