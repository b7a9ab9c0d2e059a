//! A dozen languages, with no thought given to code pages.
//!
//! `cargo run --example languages [PORT [PROFILE]]`. Try `virtual aedex` to see what a display with
//! only ASCII makes of them.

mod support;

use std::process::ExitCode;

use pole_display::{Driver, Frame, Line, PoleDisplay};

/// "Thank you", "Total", and an amount as it is written there.
const FAREWELLS: [(&str, &str, &str); 12] = [
    ("Merci, à bientôt !", "Total", "12,50 €"),
    ("Danke schön!", "Summe", "12,50 €"),
    ("Dziękujemy!", "Do zapłaty", "54,90 zł"),
    ("Děkujeme za nákup", "Celkem", "315,00 Kč"),
    ("Teşekkür ederiz", "Toplam", "₺480,00"),
    ("Vă mulțumim!", "De plată", "62,00 lei"),
    ("Ačiū, kad pirkote", "Iš viso", "12,50 €"),
    ("Ευχαριστούμε!", "Σύνολο", "12,50 €"),
    ("Дякуємо за покупку!", "До сплати", "560,00 ₴"),
    ("Көп рақмет!", "Барлығы", "6 500 ₸"),
    ("תודה רבה!", "סה״כ", "49.90 ₪"),
    ("ありがとうございました", "ごうけい", "￥1,980"),
];

fn main() -> ExitCode {
    support::run("pos7300/epson", |port, profile| {
        let mut display = Driver::open(port, profile)?;
        for (thanks, total, amount) in FAREWELLS {
            display.show(Frame::new(Line::center(thanks), Line::split(total, amount)))?;
            support::linger(900);
        }
        Ok(())
    })
}
