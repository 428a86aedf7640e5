//! A request as it goes out, and as it changes along redirects.

use http::header::{ACCEPT, AUTHORIZATION, CONTENT_LENGTH, CONTENT_TYPE, COOKIE, LOCATION, PROXY_AUTHORIZATION};
use http::{HeaderMap, HeaderValue, Method, StatusCode};
use reqwest::Url;

use super::super::wire::body::Body;
use super::super::wire::operation::{pieces, Carrier, Operation, Piece, Selector};
use super::super::wire::outgoing::{header_name, Outgoing};
use super::super::wire::percent::{self, Escapes};
use super::super::wire::write_field::header_value;

pub struct Draft {
    operation: &'static Operation,
    method: Method,
    url: Url,
    accept: HeaderValue,
    headers: HeaderMap,
    /// The transport's headers, until another origin is reached.
    pub defaults: HeaderMap,
    /// Gone once a stream has been sent.
    body: Option<Body>,
}

impl Draft {
    pub fn new(
        operation: &'static Operation,
        base_url: &str,
        accept: &str,
        mut message: Outgoing,
    ) -> Result<Self, String> {
        add_selectors(operation, &mut message)?;
        let Outgoing {
            path: values,
            mut query,
            cookies,
            mut headers,
            body,
            ..
        } = message;
        let url = Url::parse(base_url).ok().filter(|url| url.has_host() && !has_user(url));
        let mut url = url.ok_or("the base URL must be absolute, and hold no user name or password")?;
        url.set_path(&(url.path().trim_end_matches('/').to_owned() + &path(operation.path, &values)));
        query.splice(..0, url.query().map(str::to_owned));
        query.retain(|pairs| !pairs.is_empty());
        url.set_query((!query.is_empty()).then(|| query.join("&")).as_deref());

        if !cookies.is_empty() {
            let mut cookies = header_value(&cookies.join("; "))?;
            cookies.set_sensitive(true);
            headers.append(COOKIE, cookies);
        }

        // Some servers refuse these without a length.
        if body.is_empty() && matches!(operation.method, "POST" | "PUT" | "PATCH") {
            headers.insert(CONTENT_LENGTH, HeaderValue::from(0));
        }
        let method = operation.method.parse().map_err(|_| "its method is not valid")?;
        Ok(Self {
            operation,
            method,
            url,
            accept: header_value(accept)?,
            headers,
            defaults: HeaderMap::new(),
            body: Some(body),
        })
    }

    pub fn request(&mut self) -> Result<http::Request<Body>, String> {
        let body = match &self.body {
            Some(Body::Whole(bytes)) => bytes.clone().into(),
            _ => self.body.take().unwrap_or_default(),
        };
        let builder = http::Request::builder()
            .method(&self.method)
            .uri(self.url.as_str())
            .extension(self.operation);
        let mut request = builder.body(body).map_err(|error| error.to_string())?;
        let headers = request.headers_mut();
        if !self.accept.is_empty() {
            headers.insert(ACCEPT, self.accept.clone());
        }
        headers.extend(self.defaults.clone());
        headers.extend(self.headers.clone());
        Ok(request)
    }

    /// Becomes the request that a redirect asks for, if that can be made.
    pub fn follow(&mut self, response: &http::Response<Body>) -> Option<()> {
        let mut target = self
            .url
            .join(std::str::from_utf8(response.headers().get(LOCATION)?.as_bytes()).ok()?)
            .ok()?;
        let becomes_get = match response.status() {
            StatusCode::SEE_OTHER => self.method != Method::HEAD,
            StatusCode::MOVED_PERMANENTLY | StatusCode::FOUND => self.method == Method::POST,
            _ => false,
        };
        if !matches!(target.scheme(), "http" | "https") || has_user(&target) || (self.body.is_none() && !becomes_get) {
            return None;
        }
        if becomes_get {
            (self.method, self.body) = (Method::GET, Some(Body::default()));
            self.headers.remove(CONTENT_TYPE);
            self.headers.remove(CONTENT_LENGTH);
        }
        if target.origin() != self.url.origin() {
            self.remove_secrets(&mut target);
        }
        self.url = target;
        Some(())
    }

    fn remove_secrets(&mut self, target: &mut Url) {
        self.defaults.clear();
        for name in [AUTHORIZATION, PROXY_AUTHORIZATION, COOKIE] {
            self.headers.remove(name);
        }
        for requirement in self.operation.security.iter().copied().flatten() {
            match requirement.scheme.carrier {
                Carrier::Header(name) => drop(self.headers.remove(name)),
                // A redirect often repeats the query. The other pairs keep their spelling, since they may be signed.
                Carrier::Query(name) => {
                    let is_key = |pair: &str| {
                        Escapes::Form
                            .decode(pair)
                            .is_ok_and(|pair| pair.starts_with(&format!("{name}=")))
                    };
                    let kept: Vec<_> = target
                        .query()
                        .unwrap_or_default()
                        .split('&')
                        .filter(|pair| !is_key(pair))
                        .collect();
                    target.set_query(Some(kept.join("&").as_str()).filter(|query| !query.is_empty()));
                }
                _ => {}
            }
        }
    }
}

pub fn is_redirect(response: &http::Response<Body>) -> bool {
    matches!(response.status().as_u16(), 301..=303 | 307 | 308) && response.headers().contains_key(LOCATION)
}

fn has_user(url: &Url) -> bool {
    !url.username().is_empty() || url.password().is_some()
}

/// Adds the selectors that no parameter has supplied.
fn add_selectors(operation: &Operation, message: &mut Outgoing) -> Result<(), String> {
    for selector in operation.selectors.iter().rev() {
        match *selector {
            Selector::Header(name, value) => {
                message
                    .headers
                    .entry(header_name(name)?)
                    .or_insert(header_value(value.unwrap_or_default())?);
            }
            Selector::Query(name, value) => {
                let name = percent::encode(name);
                if !message.query.iter().any(|pairs| pairs.split('=').next() == Some(&name)) {
                    message.query.insert(
                        0,
                        value.map_or(name.clone(), |value| format!("{name}={}", percent::encode(value))),
                    );
                }
            }
        }
    }
    Ok(())
}

fn path(template: &str, values: &[(&str, String)]) -> String {
    let pieces: Vec<_> = pieces(template).collect();
    let spell = |(index, piece): (usize, &Piece<'_>)| match *piece {
        Piece::Literal(text) => percent::encode_keeping(text, percent::IN_PATH),
        Piece::Variable(name) => {
            let value = values
                .iter()
                .find(|(key, _)| *key == name)
                .map(|(_, value)| value.clone())
                .unwrap_or_default();
            // Where variables share a segment, as in `{from}-{to}`, a value must not show the text between them.
            let inner = [index.wrapping_sub(1), index + 1]
                .into_iter()
                .filter(|at| (1..pieces.len() - 1).contains(at));
            inner.fold(value, |value, at| match pieces[at] {
                Piece::Literal(separator) if percent::encode(separator) == separator => hide(&value, separator),
                _ => value,
            })
        }
    };
    pieces.iter().enumerate().map(spell).collect()
}

/// Escapes what could be taken for the separator.
fn hide(encoded: &str, separator: &str) -> String {
    let framed = format!("{separator}{encoded}{separator}");
    if framed[1..].find(separator) == Some(separator.len() + encoded.len() - 1) {
        return encoded.to_owned();
    }
    let (mut hidden, mut digits) = (String::new(), 0);
    for character in encoded.chars() {
        if digits == 0 && separator.contains(character) {
            hidden += &format!("%{:02X}", u32::from(character));
        } else {
            hidden.push(character);
        }
        digits = if character == '%' {
            2
        } else {
            usize::saturating_sub(digits, 1)
        };
    }
    hidden
}
