//! Any bytes as a settings file: the reader does not panic, an error names a line that exists, and
//! what loads is saved so that it loads the same.
#![no_main]

use std::{env, fs, process};

use libfuzzer_sys::fuzz_target;
use pole_display::settings::Settings;

const SAMPLE: &str = include_str!("../../tests/samples/settings-0.2.toml");

fuzz_target!(|bytes: &[u8]| {
    let settings = match Settings::parse(bytes) {
        Ok(settings) => settings,
        Err(error) => {
            let breaks = bytes.iter().filter(|byte| b"\r\n".contains(byte));
            assert!(error.line().unwrap_or(1) <= breaks.count() + 1, "{error}");
            return;
        }
    };
    let path = env::temp_dir().join(format!("pole-display-fuzz-{}.toml", process::id()));
    let sample = Settings::parse(SAMPLE).unwrap();
    let cases = [
        (&b""[..], &settings),
        (SAMPLE.as_bytes(), &settings),
        (bytes, &sample),
        (bytes, &Settings::default()),
    ];
    for (before, settings) in cases {
        fs::write(&path, before).unwrap();
        match settings.save(&path) {
            Ok(()) => assert_eq!(Settings::load(&path).as_ref(), Ok(settings)),
            // Only the fuzzer's own file can be unfit to save into, and it is then left alone.
            Err(error) => assert!(
                before == bytes && fs::read(&path).unwrap() == bytes,
                "{error}"
            ),
        }
    }
    fs::remove_file(path).unwrap();
});
