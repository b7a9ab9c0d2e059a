//! The tool and the library on Linux's own drivers, in the virtual machine of `.ci/linux-drivers`.
#![cfg(target_os = "linux")]

mod acm;
mod gadget;
mod support;
mod uart;
mod usb;
