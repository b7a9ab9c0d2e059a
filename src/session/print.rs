//! Jobs for the printer behind the display.

use super::Session;
use super::recover::{Tail, Trust};
use super::render::Needs;
use crate::codec::{Decoded, decode, decode_for_printer};
use crate::command::{Command, Peripheral};
use crate::error::{Error, Result};

/// Whether a print job is searched for bytes that the display would take for itself.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum JobCheck {
    /// Such a job is refused before any of it is sent.
    #[default]
    Checked,
    /// The job is sent as it is, for a display that is known to let those bytes through. The
    /// screen is repainted afterwards, in case it did not.
    Unchecked,
}

impl Session {
    pub fn print(&mut self, job: &[u8], check: JobCheck) -> Result {
        let select = Command::Select(Peripheral::Printer);
        let selects = self.profile.supports(&select);
        if !selects && self.profile.dialect.attention.is_none() {
            return Err(self.profile.unsupported("pass-through to a printer"));
        }
        self.check_width(job)?;
        let hazard = self.first_hazard(job, selects);
        if let (Some((offset, true)), JobCheck::Checked) = (hazard, check) {
            return Err(Error::JobAddressesDisplay { offset });
        }

        // A display that is not yet in use keeps its text, unless string mode could swallow the job.
        let marquee = self.intent.marquee.clone();
        if self.trust == Trust::Sure || self.tail != Tail::Clean || self.profile.has_string_mode() {
            self.make_way(&select)?;
        }
        self.offer(&select);
        let start = self.batch.bytes.len();
        self.batch.bytes.extend(job);
        self.batch.job = Some(start..self.batch.bytes.len());
        self.select_display();
        self.intent.marquee = marquee;
        if hazard.is_some() {
            self.distrust();
            self.restore()?;
        } else if self.intent.marquee.is_some() && self.trust == Trust::Sure {
            self.paint(&Needs::default())?;
        }
        Ok(())
    }

    /// The offset of the first bytes that concern the display, and whether it would keep them. It
    /// does not keep a mere start of a command at the job's end, but may stumble over it.
    fn first_hazard(&self, job: &[u8], selects: bool) -> Option<(usize, bool)> {
        let read = |bytes: &[u8]| match selects {
            true => decode_for_printer(&self.profile, bytes),
            false => decode(&self.profile, bytes),
        };
        let harmless: [bool; 256] = std::array::from_fn(|n| read(&[n as u8]) == Decoded::Forward);
        let offset = (0..job.len())
            .find(|&at| !harmless[usize::from(job[at])] && read(&job[at..]) != Decoded::Forward)?;
        let mut seen = job[offset..]
            .iter()
            .take(2048)
            .copied()
            .collect::<Vec<u8>>();
        seen.extend(self.profile.encode(&self.wake()?).ok()?);
        Some((offset, read(&seen) != Decoded::Forward))
    }
}
