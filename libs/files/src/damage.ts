const LOST = /[\ufffd□]|\?\p{L}|\p{L}\? \p{Lu}|\p{Lu}\p{L}{0,2}\?$|\?\?|&#\d+;|\\u[\da-fA-F]{4}/u;
/** UTF-8 that was read as a Western code page. */
const TWICE_ENCODED = /á[º»]|[ÃÄÆ][\u0080-\u00bf‘’ƒ]/u;
/** The fonts .VnTime and VNI-Times draw Vietnamese letters in the places of these. */
const TCVN3 = /\p{Ll}[ÆÇÈÉÊËÌÎÏÑÒÓÔÕÖ×ØÜÝÞ]|[¡-¬µ¶¸¹¼-¾÷®]\p{L}|\p{Ll}[§¨©ª«¬µ¶¸¹¼-¾]/u;
const VNI =
  /(a|[iuy]e)[àá]|[ae][åãäâøùûõ](?!o\b)|aê|o[åäøûõ]|[öô][øùûõï]|öô|u[øû]|(^| )ñ[aeioöôu]/iu;

/** Whether a text has lost its accents or was decoded wrongly. Plain "Nguyen" is not damaged. */
export function isDamaged(text: string): boolean {
  return [LOST, TWICE_ENCODED, TCVN3, VNI].some((pattern) => pattern.test(text));
}

const TCVN3_CODES =
  'µ¸¶·¹¨»¾¼½Æ©ÇÊÈÉË®ÌÐÎÏÑªÒÕÓÔÖ×ÝØÜÞßãáâä«åèæçé¬êíëìîïóñòô\u00adõøö÷ùúýûüþ¡¢£¤¥¦§';
const TCVN3_LETTERS = 'àáảãạăằắẳẵặâầấẩẫậđèéẻẽẹêềếểễệìíỉĩịòóỏõọôồốổỗộơờớởỡợùúủũụưừứửữựỳýỷỹỵĂÂÊÔƠƯĐ';

export function fromTcvn3(text: string): string {
  return text.replace(/[¡-þ]/g, (code) => TCVN3_LETTERS[TCVN3_CODES.indexOf(code)] ?? code);
}
