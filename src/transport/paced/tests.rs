//! Whole jobs against the simulated device.

use std::time::Duration;

use super::rig::{ADAPTERS, Adapter, BUSY_AT_FREE, Rig, World};
use crate::transport::clock::Clock;
use crate::transport::testing::{job, send};
use crate::transport::{Handshake, PortSettings, Transport};
use crate::wire::Baud;

const MILLISECOND: Duration = Duration::from_millis(1);

fn at(baud: u32) -> PortSettings {
    PortSettings {
        baud: Baud(baud),
        ..PortSettings::default()
    }
}

fn world(settings: &PortSettings, adapter: Adapter) -> World {
    World {
        adapter,
        byte_time: settings.format().byte_time(),
        ..World::default()
    }
}

/// Whether a job arrives whole under the speeds, delays and pieces that `seed` picks.
fn arrives(seed: u64, handshake: Handshake) -> bool {
    let mut settings = at([2400, 9600, 19200, 38400, 115_200][seed as usize % 5]);
    settings.handshake = handshake;
    let mut world = world(&settings, ADAPTERS[seed as usize % 3]);
    let byte_time = world.byte_time;
    world.seed = seed;
    world.print_time = byte_time * 4 + world.up_to(byte_time * 20);
    world.jitter = world.up_to(MILLISECOND * 16);
    world.signal_lag = world.up_to(byte_time * 9);
    world.byte_time = byte_time + world.up_to(byte_time / 50);
    let job = job(300 + world.below(300) as usize);
    let piece = 1 + world.below(200) as usize;

    let rig = Rig::new(world);
    let mut link = rig.link(&settings);
    for piece in job.chunks(piece) {
        send(&mut link, piece).unwrap();
    }
    drop(link);
    let world = rig.0.borrow();
    assert!(world.most_in_flight < BUSY_AT_FREE, "seed {seed}");
    world.received == job
}

#[test]
fn no_byte_is_lost_in_ten_thousand_schedules() {
    for seed in 0..10_000 {
        let handshake = [Handshake::Auto, Handshake::Dsr][seed as usize % 2];
        assert!(arrives(seed, handshake), "seed {seed}");
    }
}

#[test]
fn the_same_schedules_lose_bytes_without_the_handshake() {
    let lossy = (0..10_000).filter(|&seed| !arrives(seed, Handshake::None));
    let lossy = lossy.count();
    println!("{lossy} of 10000 schedules lose bytes");
    assert!(lossy > 5000);
}

#[test]
fn a_device_that_keeps_up_gets_nine_tenths_of_the_line_rate() {
    for baud in [9600, 38400] {
        for adapter in ADAPTERS {
            let settings = at(baud);
            let rig = Rig::new(World {
                jitter: MILLISECOND * 2,
                ..world(&settings, adapter)
            });
            let mut link = rig.link(&settings);
            send(&mut link, &job(4000)).unwrap();
            link.drain().unwrap();
            let share = (settings.format().byte_time() * 4000).div_duration_f64(rig.now());
            println!("{baud} baud, {adapter:?}: {:.1}%", share * 100.0);
            assert!((0.9..=1.0).contains(&share));
        }
    }
}

#[test]
fn an_adapter_with_a_slow_clock_gathers_no_backlog() {
    let settings = at(9600);
    let mut world = world(&settings, Adapter::Lying);
    world.byte_time = world.byte_time * 102 / 100;
    let rig = Rig::new(world);
    send(&mut rig.link(&settings), &job(50_000)).unwrap();
    assert!(rig.0.borrow().most_in_flight < BUSY_AT_FREE);
}

#[test]
fn a_long_receipt_does_not_trip_the_time_out() {
    let settings = at(9600);
    let rig = Rig::new(World {
        print_time: MILLISECOND * 40,
        ..world(&settings, Adapter::Lying)
    });
    send(&mut rig.link(&settings), &job(10_000)).unwrap();
    assert!(rig.now() > settings.timeout * 30);
    assert_eq!(rig.0.borrow().received, job(10_000));
}

#[test]
fn extreme_settings_still_deliver() {
    for timeout in [Duration::ZERO, Duration::MAX] {
        for baud in [1, 300, u32::MAX] {
            for headroom in [0, 1, 40, usize::MAX] {
                let mut settings = at(baud);
                settings.timeout = timeout;
                let rig = Rig::new(world(&settings, Adapter::Honest));
                let mut link = super::Paced::new(rig.clone(), rig.clone(), &settings, headroom);
                send(&mut link, &job(100)).unwrap();
                link.drain().unwrap();
                assert_eq!(rig.0.borrow().received, job(100));
            }
        }
    }
}

#[test]
fn a_pause_starts_when_the_last_byte_has_left() {
    let settings = at(9600);
    let rig = Rig::new(world(&settings, Adapter::Lying));
    let mut link = rig.link(&settings);
    send(&mut link, &job(20)).unwrap();
    link.pause(MILLISECOND * 200).unwrap();
    assert!(rig.now() >= settings.format().byte_time() * 20 + MILLISECOND * 200);
}
