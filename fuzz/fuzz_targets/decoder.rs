//! Any bytes, on any profile: the emulator does not panic, accounts for each byte once, and reads
//! the same however the bytes are split.
#![no_main]

use std::time::Duration;

use libfuzzer_sys::fuzz_target;
use pole_display::Emulator;

#[allow(dead_code, reason = "only its choice of a profile is used here")]
#[path = "../../tests/text/till.rs"]
mod till;

type Input<'a> = (till::Setting, [u8; 4], [(u32, u8); 2], &'a [u8]);

fuzz_target!(|input: Input<'_>| {
    let (setting, cuts, waits, bytes) = input;
    let mut whole = Emulator::new(till::profile(setting));
    let mut split = whole.clone();

    for (half, (time, scale)) in bytes.chunks(bytes.len() / 2 + 1).zip(waits) {
        let (mut expected, mut events) = (Vec::new(), Vec::new());
        let waiting = whole.unfinished().to_vec();
        whole.trace(half, |event| expected.push(event.clone()));
        let read = expected.iter().flat_map(|event| &event.bytes);
        assert!(
            read.chain(whole.unfinished())
                .eq(waiting.iter().chain(half))
        );

        let (mut rest, mut lengths) = (half, cuts.iter().cycle());
        while let Some(&length) = lengths.next().filter(|_| !rest.is_empty()) {
            let (piece, after) = rest.split_at(rest.len().min(usize::from(length) + 1));
            split.trace(piece, |event| events.push(event.clone()));
            rest = after;
        }
        assert_eq!(events, expected);

        // From nanoseconds to the longest time there is.
        let factor = 1 << (scale % 32);
        let wait = Duration::from_nanos(time.into()).saturating_mul(factor);
        let wait = if scale == u8::MAX {
            Duration::MAX
        } else {
            wait
        };
        whole.advance(wait);
        split.advance(wait);
        assert_eq!(split.cells(), whole.cells());

        let (size, rows) = (whole.profile().size(), whole.rows());
        assert_eq!(rows.len(), size.rows());
        assert!(rows.iter().all(|row| row.chars().count() == size.columns()));
    }
});
