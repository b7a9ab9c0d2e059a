//! [`PoleDisplay`], the trait that an application codes against.

use crate::charset::CodePage;
use crate::codec::Capabilities;
use crate::command::{Brightness, Command, Layer, Message, Mode};
use crate::error::Result;
use crate::geometry::{Position, Row};
use crate::glyph::Glyph;
use crate::profile::Profile;
use crate::session::{JobCheck, Session};
use crate::text::{Frame, Line, Loss, Preview, TextPolicy};
use crate::wire::WireFormat;

/// A customer display.
///
/// A call that is invalid, or that the profile cannot do, returns an error and sends nothing. The
/// first call that does send also resets the display.
///
/// ```
/// use pole_display::{Driver, Frame, Line, PoleDisplay, Profile};
///
/// fn show_item(display: &mut dyn PoleDisplay, name: &str, total: &str) -> pole_display::Result {
///     display.show(Frame::new(name, Line::split("TOTAL", total)))
/// }
///
/// show_item(&mut Driver::open("virtual", Profile::default())?, "Café crème", "3.20")?;
/// # Ok::<(), pole_display::Error>(())
/// ```
///
/// An implementation needs only [`profile`](Self::profile) and [`perform`](Self::perform). One that
/// wraps another display should also pass [`losses`](Self::losses) and [`preview`](Self::preview)
/// on, whose defaults know nothing of pinned pages and defined glyphs.
pub trait PoleDisplay {
    /// The display's profile. It follows a change of command set.
    fn profile(&self) -> Profile;

    /// Does what one of the other methods asks for. Applications call those.
    fn perform(&mut self, request: Request<'_>) -> Result;

    /// Replaces one row. It works on every profile and in every mode.
    ///
    /// Through the trait, pass a string as `"text".into()`. [`Driver`](crate::Driver) and
    /// [`Handle`](crate::Handle) take it as it is.
    fn write_line(&mut self, row: Row, line: Line<'_>) -> Result {
        self.perform(Request::Line(row, line))
    }

    /// Replaces every row at once. It works on every profile and in every mode.
    fn show(&mut self, frame: Frame<'_>) -> Result {
        self.perform(Request::Frame(frame))
    }

    /// Blanks the screen and puts the cursor at its first cell. It works on every profile.
    fn clear(&mut self) -> Result {
        self.perform(Request::Clear)
    }

    /// Writes up to 160 cells of text at the cursor, in the present [`Mode`].
    ///
    /// Lines and frames do not move this cursor, except in `adm788`, which cannot put it back.
    fn write_text(&mut self, text: &str) -> Result {
        self.perform(Request::Text(text))
    }

    /// Sends text in one of the display's own line, field or marquee commands. Text beyond
    /// [`Profile::message_limit`] is an error, unless only its stand-ins make it so long: then it is
    /// fitted as a [`Line`] is.
    fn write_message(&mut self, message: Message, text: &str) -> Result {
        self.perform(Request::Message(message, text))
    }

    /// Chooses what [`write_text`](Self::write_text) does at an edge.
    fn set_mode(&mut self, mode: Mode) -> Result {
        self.send(Command::Mode(mode))
    }

    /// Moves the cursor.
    fn move_cursor(&mut self, position: Position) -> Result {
        self.send(Command::MoveTo(position))
    }

    /// Shows or hides the cursor. It starts hidden.
    fn show_cursor(&mut self, visible: bool) -> Result {
        self.send(Command::ShowCursor(visible))
    }

    /// Dims or brightens the tube.
    fn set_brightness(&mut self, level: Brightness) -> Result {
        self.send(Command::Brightness(level))
    }

    /// Shows `glyph` wherever text has `character`.
    ///
    /// A printable ASCII character is defined at its own code, at once. Any other is sent when a
    /// text first needs it, to a code that is free.
    fn define_glyph(&mut self, character: char, glyph: Glyph) -> Result {
        self.perform(Request::Glyph(character, glyph))
    }

    /// Pins a code page. Without this, the best page is chosen for each frame.
    fn select_codepage(&mut self, page: CodePage) -> Result {
        self.perform(Request::CodePage(Some(page)))
    }

    /// Goes back to choosing the best code page for each frame.
    fn release_codepage(&mut self) -> Result {
        self.perform(Request::CodePage(None))
    }

    /// Chooses what happens to characters that the display cannot show, in text from now on.
    fn set_text_policy(&mut self, policy: TextPolicy) -> Result {
        self.perform(Request::TextPolicy(policy))
    }

    /// The characters of a frame that would not be shown as they are. It sends nothing.
    fn losses(&self, frame: &Frame<'_>) -> Result<Vec<Loss>> {
        Session::new(self.profile(), WireFormat::default()).losses(frame)
    }

    /// How a frame would look, and whether any of it would be cut. It sends nothing.
    ///
    /// Under either [`TextPolicy`] it gives what [`TextPolicy::Substitute`] would show.
    fn preview(&self, frame: &Frame<'_>) -> Result<Preview> {
        Session::new(self.profile(), WireFormat::default()).preview(frame)
    }

    /// Sends any command that the profile has.
    ///
    /// If the display is in a state that would spoil the command, such as string mode, it is first
    /// taken out of that state and its text is restored.
    fn send(&mut self, command: Command) -> Result {
        self.perform(Request::Command(command))
    }

    /// Shows a frame and writes it to EEPROM, as the message that a Firich shows at power-on.
    fn save_power_on_message(&mut self, frame: Frame<'_>) -> Result {
        let profile = self.profile();
        if !profile
            .capabilities()
            .contains(Capabilities::POWER_ON_MESSAGE)
        {
            return Err(profile.unsupported("a power-on message"));
        }
        self.show(frame)?;
        self.send(Command::SaveLayer(Layer::MIN))
    }

    /// Sends a job, unchanged and in one piece, to the printer behind the display.
    fn print(&mut self, job: &[u8]) -> Result {
        self.print_with(job, JobCheck::default())
    }

    /// As [`print`](Self::print), with a choice about jobs that the display could cut off.
    fn print_with(&mut self, job: &[u8], check: JobCheck) -> Result {
        self.perform(Request::Print(job, check))
    }

    /// Sends bytes unchecked. The next call of another kind repaints the screen.
    fn send_raw(&mut self, bytes: &[u8]) -> Result {
        self.perform(Request::Raw(bytes))
    }

    /// Assumes nothing about the display: resets it, and restores its settings, glyphs and text.
    fn repaint(&mut self) -> Result {
        self.perform(Request::Repaint)
    }
}

/// One call of a [`PoleDisplay`], as data.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Request<'a> {
    /// [`PoleDisplay::write_line`]
    Line(Row, Line<'a>),
    /// [`PoleDisplay::show`]
    Frame(Frame<'a>),
    /// [`PoleDisplay::clear`]
    Clear,
    /// [`PoleDisplay::write_text`]
    Text(&'a str),
    /// [`PoleDisplay::write_message`]
    Message(Message, &'a str),
    /// [`PoleDisplay::define_glyph`]
    Glyph(char, Glyph),
    /// [`PoleDisplay::select_codepage`], or with `None` [`PoleDisplay::release_codepage`]
    CodePage(Option<CodePage>),
    /// [`PoleDisplay::set_text_policy`]
    TextPolicy(TextPolicy),
    /// [`PoleDisplay::send`]
    Command(Command),
    /// [`PoleDisplay::print_with`]
    Print(&'a [u8], JobCheck),
    /// [`PoleDisplay::send_raw`]
    Raw(&'a [u8]),
    /// [`PoleDisplay::repaint`]
    Repaint,
}

impl Request<'_> {
    pub(crate) fn apply(&self, session: &mut Session) -> Result {
        match *self {
            Self::Line(row, ref line) => session.show(&session.line(row, line)?),
            Self::Frame(ref frame) => session.show(&session.frame(frame)?),
            Self::Clear => session.clear(),
            Self::Text(text) => session.write_text(text),
            Self::Message(message, text) => session.write_message(message, text),
            Self::Glyph(character, glyph) => session.define_glyph(character, glyph),
            Self::CodePage(page) => session.pin_page(page),
            Self::TextPolicy(policy) => {
                session.set_policy(policy);
                Ok(())
            }
            Self::Command(ref command) => session.send(command),
            Self::Print(job, check) => session.print(job, check),
            Self::Raw(bytes) => session.raw(bytes),
            Self::Repaint => {
                session.distrust();
                session.restore()
            }
        }
    }
}

macro_rules! forward_display {
    ($pointer:ty) => {
        impl<D: PoleDisplay + ?Sized> PoleDisplay for $pointer {
            fn profile(&self) -> Profile {
                (**self).profile()
            }

            forward_calls! {
                perform(request: Request<'_>);
                write_line(row: Row, line: Line<'_>);
                show(frame: Frame<'_>);
                clear();
                write_text(text: &str);
                write_message(message: Message, text: &str);
                set_mode(mode: Mode);
                move_cursor(position: Position);
                show_cursor(visible: bool);
                set_brightness(level: Brightness);
                define_glyph(character: char, glyph: Glyph);
                select_codepage(page: CodePage);
                release_codepage();
                set_text_policy(policy: TextPolicy);
                send(command: Command);
                save_power_on_message(frame: Frame<'_>);
                print(job: &[u8]);
                print_with(job: &[u8], check: JobCheck);
                send_raw(bytes: &[u8]);
                repaint();
            }

            fn losses(&self, frame: &Frame<'_>) -> Result<Vec<Loss>> {
                (**self).losses(frame)
            }

            fn preview(&self, frame: &Frame<'_>) -> Result<Preview> {
                (**self).preview(frame)
            }
        }
    };
}
macro_rules! forward_calls {
    ($($method:ident($($name:ident: $kind:ty),*);)*) => {$(
        fn $method(&mut self, $($name: $kind),*) -> Result {
            (**self).$method($($name),*)
        }
    )*};
}
forward_display!(Box<D>);
forward_display!(&mut D);
