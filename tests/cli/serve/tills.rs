use super::*;

fn odoo(server: &Server, name: &str, params: Value) -> Value {
    let call = json!({"jsonrpc": "2.0", "method": "call", "id": 7, "params": params});
    let reply = server.request(&format!("POST /hw_proxy/{name}"), &[], call.to_string());
    let (status, reply) = (reply.status, reply.json());
    assert_eq!(
        (status, &reply["jsonrpc"], &reply["id"]),
        (200, &json!("2.0"), &json!(7))
    );
    reply
}

fn odoo_show(server: &Server, rows: &str) -> Value {
    odoo(
        server,
        "send_text_customer_display",
        json!({"text_to_display": rows}),
    )
}

#[test]
fn odoo_connects_and_shows_its_rows() {
    let server = Server::start("--profile dm-d110");
    assert_eq!(server.get("/hw_proxy/hello").body, "ping");
    assert_eq!(odoo(&server, "handshake", json!({}))["result"], true);
    assert_eq!(
        odoo(&server, "log", json!({"arguments": ["a"]}))["result"],
        true
    );
    let shown = odoo_show(
        &server,
        r#"["Crème brûlée        ", "1 x 1.20        1.20"]"#,
    );
    assert_eq!(shown["result"], true);
    server.await_rows(["Crème brûlée", "1 x 1.20        1.20"]);

    // The till has cut a name in the middle of an emoji.
    odoo_show(&server, r#"["Tea \ud83c", "2.40"]"#);
    server.await_rows(["Tea ?", "2.40"]);
}

#[test]
fn odoo_gets_errors_in_its_own_form() {
    let server = Server::start("");
    for rows in ["false", r#"["a", {"text": "b"}]"#, r#"["a", "b", "c"]"#] {
        let reply = odoo_show(&server, rows);
        assert!(reply["error"]["data"]["name"].is_string(), "{reply}");
        assert_eq!(reply.get("result"), None);
    }
    server.assert_untouched();
}

#[test]
fn odoo_is_told_the_state_of_the_link() {
    let server = Server::start("--port file:later/wire");
    let state = || odoo(&server, "status_json", json!({}))["result"]["display"].take();
    eventually(|| state()["status"] == "disconnected");
    assert_has(state()["messages"][0].as_str().unwrap(), &["later/wire"]);
    std::fs::create_dir(server.desk.path("later")).unwrap();
    eventually(|| state() == json!({"status": "connected", "messages": []}));
}

#[test]
fn dolibarr_has_its_text_parted_after_twenty_utf16_units() {
    let server = Server::start("--profile dm-d110");
    for (text, rows) in [
        (
            "Cr%C3%A8me+br%C3%BBl%C3%A9e++++++++12,50%20%E2%82%AC",
            ["Crème brûlée", "12,50 €"],
        ),
        (
            "Tea+%2B+jam+++++++++%F0%9D%90%801.20",
            ["Tea + jam         A", "1.20"],
        ),
        ("Tea", ["Tea", ""]),
    ] {
        let reply = server.get(&format!("//display/index.php?_=1&text={text}"));
        assert_has(&reply.head, &["200 ok", "cache-control: no-store"]);
        server.await_rows(rows);
    }
    server.get("/display/index.php").refused(400, &["text"]);
}

#[test]
fn rows_that_cannot_be_shown_do_not_leave_the_last_total() {
    let mut server = Server::start("--profile led8");
    let digits = |server: &Server| server.get("/display").json()["rows"][0].take();
    server.get("/display/index.php?text=Total+12,50");
    assert_eq!(digits(&server), "    12.50");
    (server.get("/display/index.php?text=Total+1,250")).refused(400, &["1,250"]);
    assert_eq!(digits(&server), "        ");
    assert_has(&server.tool.err.until("\n"), &["blanked", "1,250"]);

    odoo_show(&server, r#"["Total", "12.50"]"#);
    assert_eq!(digits(&server), "    12.50");
    let reply = odoo_show(&server, r#"["Total", "12,500,000.00"]"#);
    assert!(reply["error"].is_object(), "{reply}");
    assert_eq!(digits(&server), "        ");
}
