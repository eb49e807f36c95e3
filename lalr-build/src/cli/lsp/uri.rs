//! Paths as URIs.

use gen_lsp_types::Uri;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, percent_encode};
use std::path::{Path, PathBuf};

const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'/').remove(b'-').remove(b'.').remove(b'_').remove(b'~');

/// The file that `uri` names, if it names one.
pub fn to_path(uri: &Uri) -> Option<PathBuf> {
    let (scheme, rest) = uri.as_ref().split_once(':')?;
    let rest = rest.strip_prefix("//localhost/").map_or(rest, |path| &rest[rest.len() - path.len() - 1..]);
    let rest = rest.strip_prefix("//").filter(|path| path.starts_with('/')).unwrap_or(rest);
    scheme.eq_ignore_ascii_case("file").then(|| from_bytes(percent_decode_str(rest).collect()))
}

#[cfg(unix)]
fn from_bytes(bytes: Vec<u8>) -> PathBuf {
    <std::ffi::OsString as std::os::unix::ffi::OsStringExt>::from_vec(bytes).into()
}

/// `/C:/folder` is a drive's, and `//host/folder` a share's.
#[cfg(not(unix))]
fn from_bytes(bytes: Vec<u8>) -> PathBuf {
    let path = String::from_utf8_lossy(&bytes);
    let has_drive = matches!(path.as_bytes(), [b'/', _, b':', ..]);
    path[usize::from(has_drive)..].replace('/', "\\").into()
}

pub fn from_path(path: &Path) -> Uri {
    if !cfg!(windows) {
        return format!("file://{}", percent_encode(path.as_os_str().as_encoded_bytes(), ESCAPED)).into();
    }
    let path = path.to_string_lossy().replace('\\', "/").replacen("//?/UNC/", "//", 1).replacen("//?/", "", 1);
    let start = if path.starts_with("//") { "file:" } else { "file:///" };
    format!("{start}{}", percent_encode(path.as_bytes(), ESCAPED)).into()
}
