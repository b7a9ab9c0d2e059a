//! The requests of Odoo's `pos_customer_display` and of Dolibarr's TakePOS.

use pole_display::background::Status;
use serde_json::{Value, json};

use super::notes::Notes;
use crate::message::{Receiver, Refusal, parse_json};

/// Dolibarr pads the upper row to this many UTF-16 units, and puts the lower one straight after it.
const DOLIBARR_ROW: usize = 20;

pub fn dolibarr(query: &str, receiver: &mut Receiver, notes: &Notes) -> Result<(), Refusal> {
    let text = form_urlencoded::parse(query.as_bytes()).find(|(name, _)| name == "text");
    let (_, text) = text.ok_or_else(|| "the query has no text".to_owned())?;
    let (mut rows, mut units) = ([String::new(), String::new()], 0);
    for character in text.chars() {
        rows[usize::from(units >= DOLIBARR_ROW)].push(character);
        units += character.len_utf16();
    }
    show(&rows, receiver, notes)
}

/// Neither till acts on an error, so rows that cannot be shown must not leave the last total in view.
fn show(rows: &[String], receiver: &mut Receiver, notes: &Notes) -> Result<(), Refusal> {
    let shown = receiver.show(rows);
    if let Err(Refusal::Display(error)) = &shown {
        receiver.show(&[])?;
        notes.add(format!("the display was blanked: {error}"));
    }
    shown
}

/// A JSON-RPC call to what Odoo takes for its hardware proxy.
#[derive(Clone, Copy)]
pub enum OdooCall {
    Status,
    Show,
    /// The till needs only to hear that it arrived.
    Acknowledged,
}

impl OdooCall {
    pub fn at(path: &str) -> Option<Self> {
        match path.strip_prefix("hw_proxy/")? {
            "status_json" => Some(Self::Status),
            "send_text_customer_display" => Some(Self::Show),
            "handshake" | "log" => Some(Self::Acknowledged),
            _ => None,
        }
    }

    pub fn answer(
        self,
        body: Result<&str, String>,
        receiver: &mut Receiver,
        notes: &Notes,
    ) -> Value {
        let call = body.and_then(parse_json);
        let id = call.as_ref().map_or(Value::Null, |call| call["id"].clone());
        let result = call.map_err(Refusal::from).and_then(|call| match self {
            Self::Status => Ok(json!({ "display": odoo_status(&receiver.handle().status()) })),
            Self::Show => show(&odoo_rows(&call)?, receiver, notes).map(|()| true.into()),
            Self::Acknowledged => Ok(true.into()),
        });
        match result.map_err(|refusal| refusal.to_string()) {
            Ok(result) => json!({ "jsonrpc": "2.0", "id": id, "result": result }),
            Err(message) => {
                // Odoo reads `data.name` without looking whether it is there.
                let data = json!({ "name": "pole-display", "message": message, "debug": "" });
                let error = json!({ "code": -32602, "message": message, "data": data });
                json!({ "jsonrpc": "2.0", "id": id, "error": error })
            }
        }
    }
}

fn odoo_rows(call: &Value) -> Result<Vec<String>, String> {
    let text = call["params"]["text_to_display"].as_str();
    let rows = text.and_then(|text| serde_json::from_value(parse_json(text).ok()?).ok());
    rows.ok_or("text_to_display must be a string that holds a JSON list of rows".into())
}

fn odoo_status(status: &Status) -> Value {
    let (word, messages) = match status {
        Status::Up => ("connected", None),
        Status::Connecting => ("connecting", None),
        Status::Down(error) => ("disconnected", Some(error.to_string())),
        _ => ("disconnected", None),
    };
    json!({ "status": word, "messages": Vec::from_iter(messages) })
}
