// Uses the types of shop.yaml as a program would. Each module was generated with other options.
#![allow(dead_code, deprecated)]

use std::collections::HashSet;

use serde_json::{from_value, json, to_value};

#[derive(Debug, Clone, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct Cents(String);

fn plain_types() {
    let mut order: plain::Order = from_value(json!({ "customerId": "c", "lines": [{ "quantity": 2 }] })).unwrap();
    let _: (i32, Option<f32>, Option<i64>) = (order.lines[0].quantity, order.lines[0].weight, order.id);
    let _: Option<chrono::DateTime<chrono::FixedOffset>> = order.placed_at;
    assert_eq!(order.note, None);

    order.note = Some(None);
    order.status = Some(plain::Status::Paid);
    order.total = Some("12".to_owned().into());
    let wanted = json!({ "customerId": "c", "lines": [{ "quantity": 2 }], "note": null, "status": "paid", "total": "12" });
    assert_eq!(to_value(&order).unwrap(), wanted);
    assert_eq!(plain::Status::Paid.to_string(), "paid");

    order.payment = Some(plain::Payment::Voucher("too long".into()));
    order.parent = Some(Box::new(order.clone()));
    let paths: Vec<_> = order.validate().unwrap_err().issues.iter().map(|issue| issue.pointer()).collect();
    assert_eq!(paths, ["/parent/payment", "/payment"]);

    let sent: plain::OrderInput = from_value(json!({ "id": "any", "customerId": "c", "lines": [] })).unwrap();
    assert_eq!(to_value(sent).unwrap(), json!({ "customerId": "c", "lines": [] }));
}

fn defaults_and_builders() {
    let wanted = json!({
        "customerId": "", "status": "paid", "lines": [], "note": "none", "placedAt": "2030-01-31T09:00:00Z", "labels": ["new"],
    });
    assert_eq!(to_value(made::Order::default()).unwrap(), wanted);
    assert_eq!(made::Payment::default(), made::Payment::Voucher(String::new()));

    let line = made::Line::builder().weight(0.5).build().unwrap();
    assert_eq!(line.quantity, 1);
    let order = made::Order::builder().lines([line]);
    assert_eq!(order.clone().build().unwrap_err().to_string(), "/customerId is required");
    assert_eq!(order.clone().customer_id("").build().unwrap_err().to_string(), "/customerId must not be empty");
    assert_eq!(order.customer_id("c").build().unwrap().customer_id, "c");
    assert_eq!(HashSet::from([made::Payment::default(), made::Payment::default()]).len(), 1);
}

fn open_enums() {
    let status: made::Status = from_value(json!("lost")).unwrap();
    assert_eq!(status, made::Status::Unknown("lost".into()));
    assert_eq!(to_value(&status).unwrap(), json!("lost"));
    assert!(status.validate().is_err());
}

fn own_types() {
    let order = |total: &str| json!({ "customerId": "c", "lines": [{ "quantity": 1, "origin": "10.0.0.1" }], "total": total });
    let decoded: mapped::ShopOrderDto = from_value(order("12")).unwrap();
    assert_eq!(decoded.total, Some(Cents("12".into())));
    assert_eq!(decoded.lines[0].origin, Some(std::net::Ipv4Addr::new(10, 0, 0, 1)));
    assert!(from_value::<mapped::ShopOrderDto>(order("twelve")).is_err());
}

fn wide_types() {
    let _: f64 = wide::Weight(0.5).0;
    let by_age = wide::Filter::ByAge(wide::ByAge { age: 4 });
    assert_eq!(from_value::<wide::Filter>(json!({ "age": 4 })).unwrap(), by_age);
    let both = wide::Filter::WithOthers(Box::new(by_age), [("kind".into(), json!("cat"))].into());
    assert_eq!(from_value::<wide::Filter>(json!({ "age": 4, "kind": "cat", "unknown": 1 })).unwrap(), both);
}

fn main() {
    plain_types();
    defaults_and_builders();
    open_enums();
    own_types();
    wide_types();
    assert!(bare::Money("twelve".into()).validate().is_err());
    println!("ok");
}
