use std::sync::{Arc, Mutex};

use crate::api::server::{Api, BoxError, Check, Context, Denial, Security};
use crate::api::{AddNoteRequest, AddNoteResponse, ListNotesRequest, ListNotesResponse, Note};

pub type Store = Arc<Mutex<Vec<Note>>>;

pub struct User {
    name: String,
}

pub struct Tokens;

impl Security for Tokens {
    type Token = User;

    async fn token(&self, token: String, _: Check<'_>) -> Result<User, Denial> {
        match token.as_str() {
            "demo-token" => Ok(User { name: "demo".into() }),
            _ => Err(Denial::Unauthorized),
        }
    }
}

pub struct Notes;

impl Api<Store> for Notes {
    type Error = BoxError;
    type Security = Tokens;

    async fn list_notes(
        &self,
        request: ListNotesRequest,
        context: Context<Store>,
    ) -> Result<ListNotesResponse, BoxError> {
        let notes = context.state.lock().unwrap();
        Ok(ListNotesResponse::Status200 {
            x_total_count: notes.len().try_into()?,
            body: notes.iter().take(request.limit().try_into()?).cloned().collect(),
        })
    }

    async fn add_note(
        &self,
        request: AddNoteRequest,
        context: Context<Store, User>,
    ) -> Result<AddNoteResponse, BoxError> {
        let note = Note {
            author: context.auth.name,
            text: request.body.text,
        };
        context.state.lock().unwrap().push(note.clone());
        Ok(AddNoteResponse::Status201(note))
    }
}
