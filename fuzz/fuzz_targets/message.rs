//! Any lines as messages, on any profile: nothing panics, each reply is one line, a refused message
//! changes nothing, and the display gets no byte that it does not understand and none for the printer.
#![no_main]

use std::time::Duration;

use libfuzzer_sys::fuzz_target;
use pole_display::Profile;
use pole_display::background::Simulator;

#[allow(dead_code, unused_imports, reason = "the tool uses the rest")]
#[path = "../../src/bin/pole-display"]
mod tool {
    pub mod message;
}

fuzz_target!(|text: &str| {
    // The length chooses the profile, so that an input is a plain file of messages.
    let profile = Profile::all().nth(text.len() % Profile::all().count());
    let (simulator, handle) = Simulator::new(profile.unwrap()).unwrap();
    let mut receiver = tool::message::Receiver::new(handle);
    for line in text.lines() {
        let before = receiver.handle().rows();
        let result = receiver.take(line);
        let reply = receiver.reply(&result);
        assert_eq!(reply["ok"], result.is_ok());
        assert!(!reply.to_string().contains(['\n', '\r']));
        match result {
            Ok(()) => simulator.advance(Duration::from_millis(100)),
            Err(_) => assert_eq!(receiver.handle().rows(), before),
        }
    }
    let emulator = simulator.emulator();
    assert_eq!(emulator.problems(), []);
    assert_eq!(emulator.printed(), b"");
});
