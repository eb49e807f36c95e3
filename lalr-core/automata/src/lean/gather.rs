//! `collect` and `extend` as plain loops.

/// What grows by one item at a time.
pub trait Collection<T>: Default {
    /// Adds `item`.
    fn add_one(&mut self, item: T);

    /// [`Extend::extend`].
    fn add_all(&mut self, items: impl IntoIterator<Item = T>) {
        for item in items {
            self.add_one(item);
        }
    }
}

/// Gives each iterator [`gather`](Self::gather).
pub trait Gather: Iterator + Sized {
    /// [`Iterator::collect`].
    fn gather<C: Collection<Self::Item>>(self) -> C {
        let mut all = C::default();
        for item in self {
            all.add_one(item);
        }
        all
    }
}

impl<I: Iterator> Gather for I {}

impl<T> Collection<T> for Vec<T> {
    #[inline]
    fn add_one(&mut self, item: T) {
        self.push(item);
    }
}

impl Collection<char> for String {
    #[inline]
    fn add_one(&mut self, item: char) {
        self.push(item);
    }
}

impl Collection<&str> for String {
    fn add_one(&mut self, item: &str) {
        self.push_str(item);
    }
}

impl Collection<String> for String {
    fn add_one(&mut self, item: String) {
        self.push_str(&item);
    }
}
