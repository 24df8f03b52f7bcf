use automata_runtime::{Buffer, BufferedLexer, Frame, Lexer, lexer};

/// A digit asks for so many raw bytes. Parts of those are joined.
fn frames(lexer: Lexer<char>, buffer: impl Buffer, input: &[u8], len: usize) -> String {
    let (mut lexer, mut shown) = (lexer.buffered(buffer), String::new());
    for mut chunk in input.chunks(len).map(Some).chain([None]) {
        while let Some(frame) = match &mut chunk {
            Some(chunk) => lexer.next(chunk),
            None => lexer.finish(),
        } {
            let (kind, bytes) = match frame {
                Frame::Token(kind, bytes) => (kind, bytes),
                Frame::Raw(bytes) => ('r', bytes),
                Frame::Unmatched(bytes) => ('?', bytes),
                _ => ('!', &[][..]),
            };
            shown += &format!("{kind}[{}]", bytes.escape_ascii());
            if let ('n', [.., digit @ b'1'..=b'9']) = (kind, bytes) {
                let len = usize::from(digit - b'0');
                lexer.take_raw(len);
            }
        }
    }
    while let Some(at) = shown
        .match_indices("]r[")
        .map(|(at, _)| at)
        .find(|&at| shown[..at].rfind('[').is_some_and(|open| shown[..open].ends_with('r')))
    {
        shown.replace_range(at..at + 3, "");
    }
    shown
}

fn assert_frames<const N: usize>(
    lexers: [Lexer<char>; 2],
    input: impl AsRef<[u8]>,
    expected: &str,
) {
    for (lexer, len) in lexers.into_iter().flat_map(|lexer| [1, 2, 3, 100].map(|len| (lexer, len)))
    {
        assert_eq!(frames(lexer, [0; N], input.as_ref(), len), expected, "in chunks of {len}");
    }
}

#[test]
fn a_prompt_ends_at_once_and_a_payload_is_no_reply() {
    let modem = both!(lexer!(eager(b"> ") => 'p', eager(br"\+IPD,\d") => 'n', br"[^\n]*\n" => 'l'));
    assert_frames::<8>(modem, "> +IPD,3OK\nOK\n>x\n", r"p[> ]n[+IPD,3]r[OK\n]l[OK\n]l[>x\n]");
    for lexer in modem {
        assert_eq!(lexer.buffered([0; 2]).next(&mut &b"> "[..]), Some(Frame::Token('p', b"> ")));
        assert_eq!(lexer.classify("> \n"), None);
    }
}

#[test]
fn an_earlier_rule_wins_the_token_that_an_eager_one_ends() {
    assert_frames::<4>(
        both!(lexer!("ab+" => 'a', eager("[ac]bb") => 'e')),
        "abbbcbbb",
        "a[abb]?[b]e[cbb]?[b]",
    );
}

#[test]
fn skipped_text_and_raw_bytes_need_no_room() {
    let lexers = both!(lexer!("[0-9]" => 'n', "#[^\n]*\n" | "(?:ab)+" => skip, "[a-z]" => 'w'));
    assert_frames::<1>(lexers, "# é, 日 and more\n9#23456789x", "n[9]r[#23456789]w[x]");
    assert_frames::<2>(lexers, "ababax", "w[a]w[x]");
}

#[test]
fn a_long_token_is_reported_once_and_one_that_just_fits_is_given() {
    let expected = "w[abcd]![]w[z]![]";
    assert_frames::<4>(
        both!(lexer!("[a-z]+" => 'w', "€" => skip)),
        "abcd€abcdefghijk€z€abcde",
        expected,
    );
    assert_frames::<4>(
        both!(lexer!(b"[a-z]+" => 'w', b" " => skip)),
        "abcd abcdefghijk z abcde",
        expected,
    );
}

#[test]
fn raw_bytes_begin_with_what_was_read_past_their_token() {
    assert_frames::<8>(
        both!(lexer!("[0-9]|[0-9]abc" => 'n', "[a-z]" => 'w')),
        "1abx3ab€",
        r"n[1]r[a]w[b]w[x]n[3]r[ab\xe2]?[\x82]?[\xac]",
    );
    assert_frames::<8>(
        both!(lexer!("[0-9]+" => 'n', "." => 'w')),
        "2€x",
        r"n[2]r[\xe2\x82]?[\xac]w[x]",
    );
}

#[test]
fn a_false_start_hides_no_frame() {
    let lexers = both!(lexer!(br"\xAA\x55." => 'h'));
    assert_frames::<3>(lexers, b"\xAA\xAA\x55x\xAA\x55", r"?[\xaa]h[\xaaUx]?[\xaa]?[U]");
}

#[test]
fn a_payload_is_given_in_the_parts_that_it_arrives_in() {
    let (mut lexer, mut chunk) = (lexer! { b"H" => () }.buffered([0; 1]), &b"H0123"[..]);
    assert_eq!(lexer.next(&mut chunk), Some(Frame::Token((), b"H")));
    lexer.take_raw(6);
    assert_eq!(lexer.next(&mut chunk), Some(Frame::Raw(b"0123")));
    assert_eq!(lexer.next(&mut chunk), None);
    assert_eq!(lexer.next(&mut &b"45H"[..]), Some(Frame::Raw(b"45")));
}

#[test]
fn finish_and_reset_start_a_new_input() {
    const FRESH: BufferedLexer<u8, [u8; 8]> =
        lexer! { "^a" => 0, "a" => 1, "bc" => 2, in_context = true }.buffered([0; 8]);
    let mut lexer = FRESH;
    assert_eq!(lexer.next(&mut &b"a"[..]), Some(Frame::Token(0, b"a")));
    lexer.take_raw(9);
    assert_eq!(lexer.finish(), None);
    assert_eq!(lexer.next(&mut &b"a"[..]), Some(Frame::Token(0, b"a")));
    assert_eq!(lexer.next(&mut &b"b"[..]), None);
    lexer.reset();
    assert_eq!(lexer.next(&mut &b"c"[..]), Some(Frame::Unmatched(b"c")));
}

#[test]
fn every_kind_of_buffer_serves() {
    let (lexer, long) = (lexer! { "[a-z]+" => 'w', "[0-9]" => 'n' }, "x".repeat(10_000));
    assert_eq!(
        frames(lexer, Vec::new(), format!("{long}2ab").as_bytes(), 9_000),
        format!("w[{long}]n[2]r[ab]")
    );
    let lent = &mut [0; 2];
    assert_eq!(frames(lexer, lent, b"ab", 1), "w[ab]");
    assert_eq!(frames(lexer, &mut [0; 2][..], b"abc", 1), "![]");
    assert_eq!(frames(lexer, [], b"abc", 3), "![]");
}
