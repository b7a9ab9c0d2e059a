//! Any lines as messages, on any profile: nothing panics, each reply is one line, and the display
//! gets no byte that it does not understand and none for the printer.
#![no_main]

use std::sync::{Arc, Mutex};
use std::time::Duration;

use libfuzzer_sys::fuzz_target;
use pole_display::{Emulator, Handle, Profile};

#[allow(dead_code, unused_imports, reason = "the tool uses the rest")]
#[path = "../../src/bin/pole-display"]
mod tool {
    pub mod message;
}

fuzz_target!(|text: &str| {
    // The length chooses the profile, so that an input is a plain file of messages.
    let profile = Profile::all().nth(text.len() % Profile::all().count());
    let profile = profile.unwrap();
    let emulator = Arc::new(Mutex::new(Emulator::new(profile)));
    let handle = Handle::new(Arc::clone(&emulator), profile).unwrap();
    let mut receiver = tool::message::Receiver::new(handle.clone());
    for line in text.lines() {
        let result = receiver.take(line);
        let reply = receiver.reply(&result);
        assert_eq!(reply["ok"], result.is_ok());
        assert!(!reply.to_string().contains(['\n', '\r']));
        if result.is_ok() {
            handle.flush(Duration::from_secs(60)).unwrap();
        }
    }
    drop((receiver, handle));
    let emulator = emulator.lock().unwrap();
    assert_eq!(emulator.problems(), []);
    assert_eq!(emulator.printed(), b"");
});
