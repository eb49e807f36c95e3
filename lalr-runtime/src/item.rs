//! The forms in which a lexer of the user's own may give a token.

use crate::ParseError;

/// An item of a lexer: `(start, token, end)`, or just the token if the grammar declares no
/// `Location`, or a `Result` of either with the grammar's `Error`.
///
/// `Form` only keeps these four apart, and is inferred.
pub trait IntoToken<L, T, E, Form> {
    /// The token between its start and its end.
    ///
    /// # Errors
    /// The lexer's, as [`ParseError::User`].
    fn into_token(self) -> Result<(L, T, L), ParseError<L, T, E>>;
}

pub struct Located;
pub struct Bare;
pub struct Fallible<Form>(Form);

impl<L, T, E> IntoToken<L, T, E, Located> for (L, T, L) {
    #[inline]
    fn into_token(self) -> Result<(L, T, L), ParseError<L, T, E>> {
        Ok(self)
    }
}

impl<T, E> IntoToken<(), T, E, Bare> for T {
    #[inline]
    fn into_token(self) -> Result<((), T, ()), ParseError<(), T, E>> {
        Ok(((), self, ()))
    }
}

impl<L, T, E> IntoToken<L, T, E, Fallible<Located>> for Result<(L, T, L), E> {
    #[inline]
    fn into_token(self) -> Result<(L, T, L), ParseError<L, T, E>> {
        Ok(self?)
    }
}

impl<T, E> IntoToken<(), T, E, Fallible<Bare>> for Result<T, E> {
    #[inline]
    fn into_token(self) -> Result<((), T, ()), ParseError<(), T, E>> {
        Ok(((), self?, ()))
    }
}
