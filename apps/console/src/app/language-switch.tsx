import { setLanguage, useLanguage } from '../i18n/locale.js';
import { Segments } from '../ui/form.js';

export function LanguageSwitch() {
  return (
    <Segments
      label="Ngôn ngữ / Language"
      value={useLanguage()}
      options={[
        ['vi', 'VI'],
        ['en', 'EN'],
      ]}
      onChange={setLanguage}
    />
  );
}
