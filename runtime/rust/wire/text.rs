//! What text is converted to. It says no more than conversion needs; validation has the last word.

/// The type of a parameter, a header or a form.
#[derive(Debug)]
pub enum Text {
    Any,
    Null,
    Boolean,
    Integer,
    Number,
    String,
    File,
    /// One of these strings.
    Words(&'static [&'static str]),
    /// One of these numbers or booleans.
    Literals(&'static [&'static str]),
    List(&'static Text),
    /// The first items, and the rest.
    Tuple(&'static [Text], &'static Text),
    Object(Object),
    AnyOf(&'static [Text]),
    /// A type that is shared, or that holds itself.
    Named(fn() -> &'static Text),
}

#[derive(Debug)]
pub struct Object {
    pub fields: &'static [(&'static str, Text)],
    /// Given in a union, to tell its objects apart, and for lists, which a form leaves out if they are empty.
    pub required: &'static [&'static str],
    /// For other keys, where the object invites them.
    pub extra: Option<&'static Text>,
}

impl Text {
    pub fn is_scalar(&self) -> bool {
        !matches!(
            self,
            Self::List(_) | Self::Tuple(..) | Self::Object(_) | Self::AnyOf(_) | Self::Named(_)
        )
    }
}

impl Object {
    pub fn field(&self, key: &str) -> Option<&'static Text> {
        self.fields.iter().find(|(name, _)| *name == key).map(|(_, text)| text)
    }
}

/// The types that a value may have, by kind. With none, it is taken as it comes.
#[derive(Debug, Clone, Default)]
pub struct Alternatives {
    pub scalars: Vec<&'static Text>,
    pub lists: Vec<&'static Text>,
    pub objects: Vec<&'static Object>,
}

impl Alternatives {
    pub fn of(texts: impl IntoIterator<Item = &'static Text>) -> Self {
        let mut found = Self::default();
        texts.into_iter().for_each(|text| found.add(text));
        if found.scalars.is_empty() && !found.has_structure() {
            found.scalars.push(&Text::Any);
        }
        found
    }

    fn add(&mut self, text: &'static Text) {
        fn add_new<T>(list: &mut Vec<&'static T>, item: &'static T) {
            if !list.iter().any(|known| std::ptr::eq(*known, item)) {
                list.push(item);
            }
        }
        match text {
            Text::Named(text) => self.add(text()),
            Text::AnyOf(members) => members.iter().for_each(|member| self.add(member)),
            Text::List(_) | Text::Tuple(..) => add_new(&mut self.lists, text),
            Text::Object(object) => add_new(&mut self.objects, object),
            _ => add_new(&mut self.scalars, text),
        }
    }

    pub fn item(&self, index: usize) -> Self {
        Self::of(self.lists.iter().filter_map(|list| match list {
            Text::List(item) => Some(*item),
            Text::Tuple(first, rest) => Some(first.get(index).unwrap_or(rest)),
            _ => None,
        }))
    }

    pub fn field(&self, key: &str) -> Self {
        Self::of(
            self.objects
                .iter()
                .filter_map(|object| object.field(key).or(object.extra)),
        )
    }

    pub fn lists_field(&self, key: &str) -> bool {
        self.objects.iter().any(|object| object.field(key).is_some())
    }

    pub fn has(&self, wanted: impl Fn(&Text) -> bool) -> bool {
        self.scalars.iter().any(|scalar| wanted(scalar))
    }

    pub fn has_structure(&self) -> bool {
        !self.lists.is_empty() || !self.objects.is_empty()
    }

    pub fn has_scalar_besides_null(&self) -> bool {
        self.has(|scalar| !matches!(scalar, Text::Null))
    }

    pub fn takes_any_text(&self) -> bool {
        self.has(|scalar| matches!(scalar, Text::String | Text::Any))
    }
}
